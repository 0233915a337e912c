package dev.dashpot.cli.chart;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Paints one chart. XChart draws the axes, the legend and the markers. The lines are drawn here,
 * for XChart starts the dashes anew at each point, which makes every dense line look solid.
 */
final class Panel {
  private static final double CONTENT_SHARE = 0.96;

  private final String title;
  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Series> series;
  private final boolean countsAlongX;

  Panel(String title, Axis xAxis, Axis yAxis, List<Series> series, boolean countsAlongX) {
    this.countsAlongX = countsAlongX;
    this.title = title;
    this.xAxis = xAxis.spanning(series.stream().flatMapToDouble(Series::xExtent));
    this.yAxis = yAxis.spanning(series.stream().flatMapToDouble(Series::yExtent));
    this.series = series.stream().map(one -> one.across(this.xAxis, this.yAxis)).toList();
  }

  /** Unless it stands {@code alone}, a main title and a legend are drawn around it. */
  void paint(Graphics2D graphics, int width, int height, boolean alone) {
    XYChart chart = new XYChart(width, height);
    chart.setTitle(Text.shortened(title, width / 8));
    chart.setXAxisTitle(Text.shortened(xAxis.title(), width / 8));
    chart.setYAxisTitle(Text.shortened(yAxis.title(), height / 8));
    style(chart.getStyler());
    if (!alone) {
      chart.getStyler().setChartTitleFont(chart.getStyler().getAxisTitleFont());
    }
    // XChart puts its ticks on the data if that is evenly spaced, and refuses an empty chart.
    chart
        .addSeries("\n", unevenPoints(xAxis), unevenPoints(yAxis))
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE)
        .setShowInLegend(false);
    Set<String> listed = new HashSet<>();
    for (int i = 0; i < series.size(); i++) {
      Series one = series.get(i);
      XYSeries added = addMarkers(chart, "series " + i, one);
      added.setLabel(Text.shortened(one.name, 34));
      added.setShowInLegend(!one.name.isBlank() && listed.add(one.name));
    }
    chart.getStyler().setLegendVisible(alone && !listed.isEmpty());
    Graphics2D own = (Graphics2D) graphics.create();
    chart.paint(own, width, height);
    own.dispose();
    paintLines(graphics, chart);
  }

  private static double[] unevenPoints(Axis axis) {
    return new double[] {axis.from(), 0.9 * axis.from() + 0.1 * axis.to(), axis.to()};
  }

  private XYSeries addMarkers(XYChart chart, String key, Series one) {
    // A NaN after each point keeps XChart from joining them.
    int points = one.isMarked() ? one.x.length : 0;
    double[] x = new double[2 * points + 1];
    double[] y = new double[x.length];
    Arrays.fill(x, xAxis.from());
    Arrays.fill(y, Double.NaN);
    for (int i = 0; i < points; i++) {
      if (!Double.isNaN(one.y[i])) {
        x[2 * i] = one.x[i];
        y[2 * i] = one.y[i];
      }
    }
    XYSeries added = chart.addSeries(key, x, y);
    added.setMarker(one.isMarked() ? Palette.marker(one.look()) : SeriesMarkers.NONE);
    added.setMarkerColor(one.colour());
    added.setLineColor(one.colour());
    added.setLineStyle(one.kind == Series.Kind.SCATTER ? SeriesLines.NONE : one.stroke());
    if (one.kind == Series.Kind.CELLS) {
      added.setLineStyle(new BasicStroke(12, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
    }
    return added;
  }

  private void paintLines(Graphics2D graphics, XYChart chart) {
    double left = chart.getScreenXFromChart(xAxis.from());
    double top = chart.getScreenYFromChart(yAxis.to());
    double width = chart.getScreenXFromChart(xAxis.to()) - left;
    double height = chart.getScreenYFromChart(yAxis.from()) - top;
    double margin = (1 / CONTENT_SHARE - 1) / 2;
    graphics.clip(
        new Rectangle2D.Double(
            left - margin * width,
            top - margin * height,
            width / CONTENT_SHARE,
            height / CONTENT_SHARE));
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    for (Series one : series) {
      if (one.kind == Series.Kind.SCATTER) {
        continue;
      }
      if (one.kind.isCells()) {
        paintCells(graphics, one, new Rectangle2D.Double(left, top, width, height));
        continue;
      }
      Path2D path = new Path2D.Double();
      for (int i = 0; i < one.x.length; i++) {
        double x = left + width * xAxis.share(one.x[i]);
        double y = top + height * (1 - yAxis.share(one.y[i]));
        if (Double.isNaN(y)) {
          continue;
        }
        if (one.kind == Series.Kind.MARKS) {
          Mark.paint(graphics, one.look(), x, y);
        } else if (i == 0 || Double.isNaN(one.y[i - 1])) {
          path.moveTo(x, y);
        } else {
          path.lineTo(x, y);
        }
      }
      graphics.setColor(one.colour());
      graphics.setStroke(one.stroke());
      if (one.kind == Series.Kind.BAND) {
        graphics.fill(path);
      } else {
        graphics.draw(path);
      }
    }
  }

  private void paintCells(Graphics2D graphics, Series one, Rectangle2D plot) {

    Rectangle2D cell = new Rectangle2D.Double();
    for (int i = 0; i < one.x.length; i += 2) {
      cell.setFrameFromDiagonal(
          plot.getX() + plot.getWidth() * xAxis.share(one.x[i]),
          plot.getMaxY() - plot.getHeight() * yAxis.share(one.y[i]),
          plot.getX() + plot.getWidth() * xAxis.share(one.x[i + 1]),
          plot.getMaxY() - plot.getHeight() * yAxis.share(one.y[i + 1]));
      one.paintCell(graphics, cell);
    }
  }

  private void style(XYStyler styler) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    styler.setLocale(Locale.ROOT);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartPadding(12);
    styler.setChartTitleFont(font.deriveFont(Font.BOLD, 14));
    styler.setChartTitleVisible(!title.isBlank());
    styler.setAxisTitleFont(font.deriveFont(13f));
    styler.setAxisTickLabelsFont(font);
    styler.setAxisTicksLineVisible(false);
    styler.setAxisTicksMarksVisible(false);
    styler.setLegendFont(font);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setLegendSeriesLineLength(40);
    styler.setLegendPadding(6);
    styler.setMarkerSize(Palette.MARKER_SIZE);
    styler.setPlotContentSize(CONTENT_SHARE);
    styler.setPlotBorderColor(Color.GRAY);
    styler.setPlotGridLinesColor(new Color(0xEEEEEE));
    styler.setPlotGridLinesStroke(new BasicStroke(0.7f));
    styler.setXAxisLogarithmic(xAxis.logarithmic()).setXAxisMin(xAxis.from());
    styler.setYAxisLogarithmic(yAxis.logarithmic()).setYAxisMin(yAxis.from());
    styler.setXAxisMax(xAxis.to()).setYAxisMax(yAxis.to());
    if (!xAxis.logarithmic()) {
      styler.setxAxisTickLabelsFormattingFunction(value -> xLabel(tickLabel(value, xAxis)));
    }
    if (!yAxis.logarithmic()) {
      styler.setyAxisTickLabelsFormattingFunction(value -> tickLabel(value, yAxis));
    }
  }

  private String xLabel(String number) {
    return countsAlongX && number.contains(".") ? " " : number;
  }

  private static String tickLabel(double value, Axis axis) {
    // Ticks are sums of steps, so the one at zero can be a rounding error.
    return Math.abs(value) < 1e-9 * (axis.to() - axis.from()) ? "0" : Numbers.rounded(value, 9);
  }
}

package dev.dashpot.bench.report;

import static org.knowm.xchart.BitmapEncoder.BitmapFormat.PNG;

import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Interval;
import dev.dashpot.bench.run.Results;
import dev.dashpot.io.OutputFile;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.style.CategoryStyler;

/** Draws tables of figures as bars with their intervals: a group for each row of a table. */
final class Bars {
  /** Okabe and Ito's colours, in an order that keeps neighbours apart in grey. */
  private static final int[] COLOURS = {0x0072B2, 0xE69F00, 0x555555, 0x56B4E9, 0xD55E00, 0x009E73};

  private static final int WIDTH = 700;
  private static final int HEIGHT = 400;

  private final String axis;
  private final Function<Figure, Interval> quantity;
  private final List<CategoryChart> panels = new ArrayList<>();

  Bars(String axis, Function<Figure, Interval> quantity) {
    System.setProperty("java.awt.headless", "true");
    this.axis = axis;
    this.quantity = quantity;
  }

  /** Adds a panel. A group in which a run was stopped says so, for its bar is a lower bound. */
  void panel(String title, Results table, Function<Cell, String> series) {
    CategoryChart chart = new CategoryChart(WIDTH, HEIGHT);
    chart.setTitle(title);
    chart.setYAxisTitle(axis);
    style(chart.getStyler());
    List<String> rows = table.distinct(Cell::row);
    List<String> labels =
        rows.stream().map(row -> isStopped(table, row) ? row + " (stopped)" : row).toList();
    for (String name : table.distinct(series)) {
      List<Double> heights = new ArrayList<>();
      List<Double> errors = new ArrayList<>();
      for (String row : rows) {
        Interval bar =
            table
                .first(cell -> cell.row().equals(row) && series.apply(cell).equals(name))
                .map(quantity)
                .filter(interval -> Double.isFinite(interval.value()))
                .orElse(new Interval(0, 0, 0));
        heights.add(bar.value());
        // An error bar that reached below 0 would drag the axis there.
        errors.add(Double.isNaN(bar.high()) ? 0 : Math.min(bar.value(), bar.high() - bar.value()));
      }
      chart.addSeries(name, labels, heights, errors);
    }
    panels.add(chart);
  }

  private static boolean isStopped(Results table, String row) {
    return table.where(cell -> cell.row().equals(row)).stream().anyMatch(Figure::isStopped);
  }

  private static void style(CategoryStyler styler) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    styler.setLocale(Locale.ROOT);
    styler.setSeriesColors(Arrays.stream(COLOURS).mapToObj(Color::new).toArray(Color[]::new));
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setLegendFont(font);
    styler.setAxisTitleFont(font);
    styler.setAxisTickLabelsFont(font);
    styler.setXAxisLabelRotation(30);
    styler.setXAxisLabelAlignment(CategoryStyler.TextAlignment.Right);
    styler.setXAxisLabelAlignmentVertical(CategoryStyler.TextAlignment.Right);
    styler.setPlotGridVerticalLinesVisible(false);
    styler.setPlotGridLinesColor(new Color(0xDDDDDD));
    styler.setErrorBarsColor(Color.BLACK);
    styler.setYAxisMin(0.0);
    styler.setyAxisTickLabelsFormattingFunction(
        value -> Words.number(Math.rint(value * 1e9) / 1e9));
  }

  /** Saves the panels as one picture, two abreast if they come in pairs. */
  void save(Path file) throws IOException {
    int columns = panels.size() % 2 == 0 ? 2 : 1;
    int rows = panels.size() / columns;
    OutputFile.write(
        file, out -> BitmapEncoder.saveBitmap(List.copyOf(panels), rows, columns, out, PNG));
  }
}

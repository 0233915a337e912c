package dev.dashpot.cli.chart;

import dev.dashpot.cli.chart.Series.Kind;
import java.awt.Graphics2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A chart of lines and points, saved in the {@link ChartFormat} that its file's name ends in.
 *
 * <p>Series of one name share a look and a legend entry; an empty name has no entry. Points need
 * not be sorted. A point that an axis cannot show breaks the line. Names and titles are drawn as
 * plain text. Not safe for several threads.
 */
public final class Chart {
  // Pixels for each unit of layout: sharp on a dense screen, and still a small file.
  private static final double SCALE = 1.5;
  // As a share of the x range: enough that the error bars of several series do not hide each other.
  private static final double BAR_SPACING = 0.005;

  private final String title;
  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Series> series = new ArrayList<>();
  private final Map<String, Integer> looks = new HashMap<>();
  private final Map<String, Integer> guideLooks = new HashMap<>();
  private boolean countsAlongX;

  /** Starts an empty chart. */
  public Chart(String title, Axis xAxis, Axis yAxis) {
    this.title = title;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  /** Labels only whole numbers on a linear x axis. */
  public Chart withCountsAlongX() {
    countsAlongX = true;
    return this;
  }

  /** Adds a line. */
  public Chart line(String name, double[] x, double[] y) {
    return add(name, Kind.LINE, x, y);
  }

  /** Adds a line that has the colour of its family, and dashes that tell it from its kin. */
  public Chart line(String name, String family, int dashes, double[] x, double[] y) {
    series.add(new Series(name, Kind.LINE, look(family), dashes, x, y, xAxis, yAxis));
    return this;
  }

  /** Adds a line with a marker on each point, for a few measurements. */
  public Chart markedLine(String name, double[] x, double[] y) {
    return add(name, Kind.MARKED_LINE, x, y);
  }

  /** Adds a thin line, for one of a family. */
  public Chart thinLine(String name, double[] x, double[] y) {
    return add(name, Kind.THIN_LINE, x, y);
  }

  /** Adds a bar from y − error to y + error at each point, in the colour of the named series. */
  public Chart errorBars(String name, double[] x, double[] y, double[] error) {
    var range = Arrays.stream(x).summaryStatistics();
    double aside = look(name) * BAR_SPACING * (range.getMax() - range.getMin());
    for (int i = 0; i < x.length; i++) {
      double[] xs = {x[i] - aside, x[i] - aside};
      double[] ys = {y[i] - error[i], y[i] + error[i]};
      series.add(new Series("", Kind.THIN_LINE, look(name), 0, xs, ys, xAxis, yAxis));
    }
    return this;
  }

  /** Adds points without a line. */
  public Chart scatter(String name, double[] x, double[] y) {
    return add(name, Kind.SCATTER, x, y);
  }

  /**
   * Adds filled rectangles of one size, centred on the points, for a map of up to three regions.
   */
  public Chart cells(String name, double[] x, double[] y, double width, double height) {
    // Each cell is kept as two opposite corners.
    double[] cornersX = new double[2 * x.length];
    double[] cornersY = new double[2 * y.length];
    Arrays.setAll(cornersX, i -> x[i / 2] + (i % 2 - 0.5) * width);
    Arrays.setAll(cornersY, i -> y[i / 2] + (i % 2 - 0.5) * height);
    return add(name, Kind.CELLS, cornersX, cornersY);
  }

  /**
   * Adds filled rectangles, each given by two opposite corners.
   *
   * @param shade from 0, light, to 1, dark
   */
  public Chart shadedCells(String name, double shade, double[] cornersX, double[] cornersY) {
    series.add(
        new Series(
            name,
            Kind.SHADED_CELLS,
            (int) Math.round(shade * Palette.SHADES),
            0,
            cornersX,
            cornersY,
            xAxis,
            yAxis));
    return this;
  }

  /** Adds rectangles that are left white, within a faint outline. */
  public Chart blankCells(String name, double[] cornersX, double[] cornersY) {
    series.add(new Series(name, Kind.BLANK_CELLS, 0, 0, cornersX, cornersY, xAxis, yAxis));
    return this;
  }

  /** Adds rectangles that are crossed out. */
  public Chart crossedCells(String name, double[] cornersX, double[] cornersY) {
    series.add(new Series(name, Kind.CROSSED_CELLS, 0, 0, cornersX, cornersY, xAxis, yAxis));
    return this;
  }

  /** Adds black marks with a white rim, which show on any ground. */
  public Chart marks(String name, Mark mark, double[] x, double[] y) {
    series.add(new Series(name, Kind.MARKS, mark.look, 0, x, y, xAxis, yAxis));
    return this;
  }

  /** Adds a pale band between two curves, in the colour of the named series. */
  public Chart band(String name, double[] x, double[] low, double[] high) {
    int[] shown =
        IntStream.range(0, x.length)
            .filter(i -> xAxis.shows(x[i]) && yAxis.shows(low[i]) && yAxis.shows(high[i]))
            .toArray();
    double[] aroundX = new double[2 * shown.length];
    double[] aroundY = new double[aroundX.length];
    for (int i = 0, back = aroundX.length - 1; i < shown.length; i++, back--) {
      aroundX[i] = x[shown[i]];
      aroundX[back] = x[shown[i]];
      aroundY[i] = low[shown[i]];
      aroundY[back] = high[shown[i]];
    }
    series.add(new Series("", Kind.BAND, look(name), 0, aroundX, aroundY, xAxis, yAxis));
    return this;
  }

  /**
   * Adds a thin line with the colour and the dashes of the named series, and no entry of its own.
   */
  public Chart companion(String name, double[] x, double[] y) {
    Series main = series.stream().filter(one -> one.name.equals(name)).findFirst().orElseThrow();
    series.add(main.thinWith(x, y, xAxis, yAxis));
    return this;
  }

  /** Adds a thin grey dashed line, for a bound or a reference. */
  public Chart guide(String name, double[] x, double[] y) {
    return add(name, Kind.GUIDE, x, y);
  }

  /** Adds a guide across the whole width, which does not stretch the x axis. */
  public Chart horizontalGuide(String name, double y) {
    return add(name, Kind.HORIZONTAL_GUIDE, new double[] {1}, new double[] {y});
  }

  /** Adds a guide across the whole height, which does not stretch the y axis. */
  public Chart verticalGuide(String name, double x) {
    return add(name, Kind.VERTICAL_GUIDE, new double[] {x}, new double[] {1});
  }

  private int look(String name) {
    return looks.computeIfAbsent(name, unused -> looks.size());
  }

  private Chart add(String name, Kind kind, double[] x, double[] y) {
    int look =
        kind.isGuide()
            ? guideLooks.computeIfAbsent(name, unused -> guideLooks.size() + 1)
            : look(name);
    series.add(new Series(name, kind, look, look, x, y, xAxis, yAxis));
    return this;
  }

  /** Writes this chart alone. */
  public void save(Path file) throws IOException {
    save(List.of(this), 1, 900, 540, file);
  }

  /** Writes charts as the panels of one picture, row by row. */
  public static void saveGrid(List<Chart> panels, int columns, Path file) throws IOException {
    save(panels, columns, columns == 1 ? 900 : 700, 440, file);
  }

  private static void save(List<Chart> panels, int columns, int width, int height, Path file)
      throws IOException {
    int rows = (panels.size() + columns - 1) / columns;
    Consumer<Graphics2D> painter =
        page -> {
          for (int i = 0; i < panels.size(); i++) {
            Graphics2D panel =
                (Graphics2D) page.create(i % columns * width, i / columns * height, width, height);
            panels.get(i).panel().paint(panel, width, height, true);
            panel.dispose();
          }
        };
    Picture.withFonts(
        file,
        () ->
            new Picture(panels.get(0).title, columns * width, rows * height, SCALE, painter)
                .save(file));
  }

  Panel panel() {
    return new Panel(title, xAxis, yAxis, series, countsAlongX);
  }

  /** The first series of each name. */
  List<Series> listed() {
    Set<String> seen = new HashSet<>();
    return series.stream().filter(one -> !one.name.isBlank() && seen.add(one.name)).toList();
  }
}

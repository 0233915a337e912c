package dev.dashpot.cli.chart;

import dev.dashpot.cli.chart.Series.Kind;
import dev.dashpot.io.OutputFile;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A chart of lines and points, saved as PNG.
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
    System.setProperty("java.awt.headless", "true");
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(paint(panels, columns, width, height), "png", stream);
    } catch (LinkageError | InternalError | AWTError broken) {
      throw new IOException(
          file
              + ": this Java cannot draw text ("
              + broken
              + "). Install a font and fontconfig, or a JDK that is not headless.",
          broken);
    }
    OutputFile.write(file, png::writeTo);
  }

  private static BufferedImage paint(List<Chart> panels, int columns, int width, int height) {
    int rows = (panels.size() + columns - 1) / columns;
    BufferedImage image =
        new BufferedImage(
            (int) (columns * width * SCALE),
            (int) (rows * height * SCALE),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D page = image.createGraphics();
    page.setColor(Color.WHITE);
    page.fillRect(0, 0, image.getWidth(), image.getHeight());
    page.scale(SCALE, SCALE);
    for (int i = 0; i < panels.size(); i++) {
      Chart chart = panels.get(i);
      Graphics2D panel =
          (Graphics2D) page.create(i % columns * width, i / columns * height, width, height);
      new Panel(chart.title, chart.xAxis, chart.yAxis, chart.series, chart.countsAlongX)
          .paint(panel, width, height);
      panel.dispose();
    }
    page.dispose();
    return image;
  }
}

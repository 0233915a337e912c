package dev.dashpot.cli.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The points of one line or scatter, and how they look. */
final class Series {
  enum Kind {
    LINE,
    MARKED_LINE,
    THIN_LINE,
    SCATTER,
    MARKS,
    BAND,
    CELLS,
    SHADED_CELLS,
    BLANK_CELLS,
    CROSSED_CELLS,
    GUIDE,
    HORIZONTAL_GUIDE,
    VERTICAL_GUIDE;

    boolean isCells() {
      return this == CELLS || this == SHADED_CELLS || this == BLANK_CELLS || this == CROSSED_CELLS;
    }

    boolean isGuide() {
      return this == GUIDE || this == HORIZONTAL_GUIDE || this == VERTICAL_GUIDE;
    }
  }

  final String name;
  final Kind kind;
  final double[] x;
  final double[] y;
  private final int look;
  private final int dashes;

  /** Copies the points, with NaN in place of each that the axes cannot show. */
  Series(
      String name,
      Kind kind,
      int look,
      int dashes,
      double[] x,
      double[] y,
      Axis xAxis,
      Axis yAxis) {
    if (x.length != y.length) {
      throw new IllegalStateException(name + " has " + x.length + " x and " + y.length + " y");
    }
    this.name = name;
    this.kind = kind;
    this.look = look;
    this.dashes = dashes;
    this.x = x.clone();
    this.y = y.clone();
    for (int i = 0; i < x.length; i++) {
      if (!xAxis.shows(x[i]) || !yAxis.shows(y[i])) {
        this.x[i] = Double.NaN;
        this.y[i] = Double.NaN;
      }
    }
  }

  /** Whether each point gets a marker. A line of one point would be invisible without. */
  boolean isMarked() {
    return kind == Kind.SCATTER
        || kind == Kind.MARKED_LINE
        || (kind != Kind.MARKS && Arrays.stream(y).filter(Double::isFinite).limit(2).count() == 1);
  }

  /** The values that the x axis has to span. */
  DoubleStream xExtent() {
    return kind == Kind.HORIZONTAL_GUIDE ? DoubleStream.empty() : Arrays.stream(x);
  }

  DoubleStream yExtent() {
    return kind == Kind.VERTICAL_GUIDE ? DoubleStream.empty() : Arrays.stream(y);
  }

  /** Stretches a horizontal or vertical guide over axes whose ends are known. */
  Series across(Axis xAxis, Axis yAxis) {
    if (kind != Kind.HORIZONTAL_GUIDE && kind != Kind.VERTICAL_GUIDE) {
      return this;
    }
    boolean horizontal = kind == Kind.HORIZONTAL_GUIDE;
    double[] xs = horizontal ? new double[] {xAxis.from(), xAxis.to()} : new double[] {x[0], x[0]};
    double[] ys = horizontal ? new double[] {y[0], y[0]} : new double[] {yAxis.from(), yAxis.to()};
    return new Series(name, Kind.GUIDE, look, dashes, xs, ys, xAxis, yAxis);
  }

  Series thinWith(double[] otherX, double[] otherY, Axis xAxis, Axis yAxis) {
    return new Series("", Kind.THIN_LINE, look, dashes, otherX, otherY, xAxis, yAxis);
  }

  void paintCell(Graphics2D graphics, Rectangle2D cell) {
    graphics.setColor(colour());
    if (kind == Kind.CROSSED_CELLS) {
      graphics.setStroke(Palette.stroke(0, 0.6f));
      graphics.draw(
          new Line2D.Double(cell.getMinX(), cell.getMinY(), cell.getMaxX(), cell.getMaxY()));
      graphics.draw(
          new Line2D.Double(cell.getMinX(), cell.getMaxY(), cell.getMaxX(), cell.getMinY()));
    } else {
      // Without its outline, smoothing would leave seams between neighbours.
      graphics.setStroke(Palette.stroke(0, 0.5f));
      if (kind != Kind.BLANK_CELLS) {
        graphics.fill(cell);
      }
      graphics.draw(cell);
    }
  }

  /** Draws its entry's picture in a legend. */
  void paintSample(Graphics2D graphics, int left, int middle, int length) {
    if (kind.isCells()) {
      paintCell(
          graphics, new Rectangle2D.Double(left + length / 2.0, middle - 6, length / 2.0, 12));
    } else if (kind == Kind.MARKS) {
      Mark.paint(graphics, look, left + length * 0.75, middle);
    } else {
      graphics.setColor(colour());
      graphics.setStroke(stroke());
      graphics.drawLine(left, middle, left + length, middle);
      if (isMarked() && !kind.isGuide()) {
        Palette.marker(look).paint(graphics, left + length / 2.0, middle, Palette.MARKER_SIZE);
      }
    }
  }

  int look() {
    return look;
  }

  Color colour() {
    return switch (kind) {
      case CELLS -> Palette.fill(look);
      case SHADED_CELLS -> Palette.shade(look);
      case BLANK_CELLS -> Color.LIGHT_GRAY;
      case BAND -> Palette.pale(look);
      case CROSSED_CELLS, GUIDE, HORIZONTAL_GUIDE, VERTICAL_GUIDE -> Palette.GUIDE;
      default -> Palette.colour(look);
    };
  }

  BasicStroke stroke() {
    return Palette.stroke(dashes, kind.isGuide() || kind == Kind.THIN_LINE ? 1.1f : 2.2f);
  }
}

package dev.dashpot.cli.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;

/** Outlines that single a point out. */
public enum Mark {
  RING(0),
  CROSS(1),
  PLUS(2);

  private static final double RADIUS = 4;

  final int look;

  Mark(int look) {
    this.look = look;
  }

  static void paint(Graphics2D graphics, int look, double x, double y) {
    Path2D shape = new Path2D.Double();
    if (look == RING.look) {
      shape.append(new Ellipse2D.Double(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS), false);
    } else {
      double slant = look == CROSS.look ? RADIUS : 0;
      shape.append(new Line2D.Double(x - RADIUS, y - slant, x + RADIUS, y + slant), false);
      shape.append(new Line2D.Double(x + slant, y - RADIUS, x - slant, y + RADIUS), false);
    }
    graphics.setColor(Color.WHITE);
    graphics.setStroke(new BasicStroke(4));
    graphics.draw(shape);
    graphics.setColor(Color.BLACK);
    graphics.setStroke(new BasicStroke(1.6f));
    graphics.draw(shape);
  }
}

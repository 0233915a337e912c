package dev.dashpot.cli.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Looks for series that stay apart in grey, and for colour-blind readers. */
final class Palette {
  // Okabe and Ito's colours without the yellow, which is too faint on white, and two of Tol's.
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x882255, 0x000000, 0x999933
  };
  // Areas have no dashes to tell them apart, so these go from light to dark.
  private static final int[] FILLS = {0xBBDDF4, 0xE69F00, 0x882255};
  // Thirteen dashes, so that all methods and one more differ in grey.
  private static final float[][] DASHES = {
    {},
    {10, 4},
    {2, 3},
    {10, 3, 2, 3},
    {5, 4},
    {18, 4},
    {10, 3, 2, 3, 2, 3},
    {18, 3, 5, 3},
    {2, 7},
    {5, 3, 5, 9},
    {2, 3, 2, 9},
    {9, 10},
    {26, 3, 2, 3}
  };
  private static final Marker[] MARKERS = {
    SeriesMarkers.CIRCLE,
    SeriesMarkers.SQUARE,
    SeriesMarkers.TRIANGLE_UP,
    SeriesMarkers.DIAMOND,
    SeriesMarkers.TRIANGLE_DOWN
  };

  // Along viridis, whose lightness falls evenly, so that its order survives in grey.
  private static final int[] RAMP = {0xFDE725, 0x7AD151, 0x22A884, 0x2A788E, 0x414487, 0x440154};

  static final int MARKER_SIZE = 7;

  /** The darkest shade. */
  static final int SHADES = RAMP.length - 1;

  static final Color GUIDE = new Color(0x777777);

  private Palette() {}

  static Color colour(int series) {
    return new Color(COLOURS[series % COLOURS.length]);
  }

  static Color shade(int shade) {
    return new Color(RAMP[shade]);
  }

  static Color pale(int series) {
    return new Color(COLOURS[series % COLOURS.length] | 0x40 << 24, true);
  }

  static Color fill(int series) {
    return new Color(FILLS[series % FILLS.length]);
  }

  static BasicStroke stroke(int series, float width) {
    float[] dashes = DASHES[series % DASHES.length];
    return dashes.length == 0
        ? new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)
        : new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dashes, 0);
  }

  static Marker marker(int series) {
    return MARKERS[series % MARKERS.length];
  }
}

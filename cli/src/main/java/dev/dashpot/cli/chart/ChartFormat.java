package dev.dashpot.cli.chart;

import java.nio.file.Path;
import java.util.Locale;

/** The kinds of file that a chart can be. */
public enum ChartFormat {
  PNG,
  SVG,
  PDF;

  /** The name for --chart, and the file's extension. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  static ChartFormat of(Path file) {
    String name = file.toString();
    return valueOf(name.substring(name.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT));
  }
}

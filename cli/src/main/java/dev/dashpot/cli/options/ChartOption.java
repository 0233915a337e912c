package dev.dashpot.cli.options;

import dev.dashpot.cli.chart.ChartFormat;
import picocli.CommandLine.Option;

/** The flag of every command that draws. */
public final class ChartOption {
  @Option(
      names = "--chart",
      paramLabel = "FORMAT",
      converter = Values.ChartName.class,
      description = "The format of the charts: png (the default), svg or pdf.")
  ChartFormat format = ChartFormat.PNG;

  /** The file's name, for a chart of this name. */
  public String file(String chart) {
    return chart + "." + format.id();
  }
}

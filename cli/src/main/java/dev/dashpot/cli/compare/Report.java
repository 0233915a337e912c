package dev.dashpot.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.chart.Column;
import dev.dashpot.cli.console.CsvOutput;
import dev.dashpot.cli.options.ChartOption;
import dev.dashpot.io.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The files of a race.
 *
 * @param timed whether the runs had the machine to themselves
 */
record Report(Path folder, ChartOptions options, ChartOption format, boolean timed) {
  private static final String TRACES = "traces.csv";
  private static final String TABLE = "summary.csv";
  private static final String JSON = "summary.json";
  private static final String SWEEP = "sweep";
  private static final String MAP = "map";

  /** A taller picture would fit no page, and soon no heap. */
  private static final int MOST_PANELS = 12;

  /** All that it may write. */
  String[] names() {
    Stream<String> charts =
        Stream.concat(options.costs(timed).stream().map(Cost::id), Stream.of(SWEEP, MAP));
    return Stream.concat(Stream.of(TRACES, TABLE, JSON), charts.map(format::file))
        .toArray(String[]::new);
  }

  /** Returns warnings of what the charts leave out. */
  List<String> write(String ownTitle, Summary summary, boolean quadratic) throws IOException {
    OutputFile.write(folder.resolve(TRACES), bytes -> summary.writeTraces(CsvOutput.to(bytes)));
    OutputFile.write(folder.resolve(TABLE), bytes -> summary.writeTable(CsvOutput.to(bytes)));
    OutputFile.write(folder.resolve(JSON), bytes -> bytes.write(summary.json().getBytes(UTF_8)));
    String title = Objects.requireNonNullElse(options.title, ownTitle);
    List<Run> runs = summary.runs();
    List<String> warnings = new ArrayList<>();
    Curves curves = new Curves(runs, options);
    for (Cost cost : options.costs(timed)) {
      save(cost.id(), title, List.of(curves.against(cost, quadratic)), warnings);
    }
    save(SWEEP, title, SweepCharts.of(runs), warnings);
    save(MAP, title, PassMap.of(runs), warnings);
    List<String> uncovered =
        runs.stream()
            .filter(
                run ->
                    options.bounds
                        && (!Guarantee.covers(run)
                            || Double.isInfinite(Guarantee.gap(run, 1, quadratic))))
            .map(run -> run.entrant().method().id())
            .distinct()
            .toList();
    if (!uncovered.isEmpty()) {
      warnings.add(
          "no bound is drawn for "
              + String.join(", ", uncovered)
              + ". One needs a theorem for this loss, the identity mass, the method's own steps, and an L and mu that never change: give --lipschitz and --mu");
    }
    return warnings;
  }

  private void save(String name, String title, List<Chart> panels, List<String> warnings)
      throws IOException {
    if (panels.size() > MOST_PANELS) {
      warnings.add(
          format.file(name)
              + " shows the first "
              + MOST_PANELS
              + " of "
              + panels.size()
              + " panels; the summary has all runs");
    }
    if (!panels.isEmpty()) {
      new Column(title, panels.stream().limit(MOST_PANELS).toList())
          .save(folder.resolve(format.file(name)));
    }
  }
}

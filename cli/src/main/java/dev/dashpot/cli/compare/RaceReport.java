package dev.dashpot.cli.compare;

import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.console.CsvOutput;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.TextTable;
import dev.dashpot.cli.console.Trace;
import dev.dashpot.io.OutputFile;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The table, the charts and the CSV of a race. */
record RaceReport(String title, List<Run> runs, double tolerance) {
  static final String TRACES = "traces.csv";
  static final String PASSES_CHART = "passes.png";
  static final String SECONDS_CHART = "seconds.png";

  void print(PrintWriter out) {
    TextTable table =
        new TextTable(
                "method", "mass", "passes", "time/pass", "time to tolerance", "last gap", "result")
            .alignLeft(1)
            .alignLeft(6);
    for (Run run : runs) {
      Trace.Point last = run.last();
      table.row(
          run.entrant().method().id(),
          run.result().mass(),
          Numbers.passes(last.passes()),
          Numbers.duration(last.seconds() / last.passes()),
          run.reached() ? Numbers.duration(last.seconds()) : "-",
          Numbers.rounded(last.gap(), 2),
          run.outcome());
    }
    table.print(out);
    for (Run run : runs) {
      if (run.entrant().method() == Method.AUTO) {
        out.println();
        out.println("auto chose " + run.result().algorithm() + " with the mass shown.");
      }
    }
  }

  void write(Path folder) throws IOException {
    OutputFile.write(folder.resolve(TRACES), bytes -> writeTraces(CsvOutput.to(bytes)));
    chart("passes over the data", Trace.Point::passes).save(folder.resolve(PASSES_CHART));
    chart("seconds", Trace.Point::seconds).save(folder.resolve(SECONDS_CHART));
  }

  private void writeTraces(CsvOutput csv) throws IOException {
    csv.text("method").text("mass").row(Trace.COLUMNS);
    for (Run run : runs) {
      for (Trace.Point point : run.points()) {
        point.writeTo(csv.text(run.entrant().method().id()).text(run.entrant().mass().id()));
      }
    }
    csv.flush();
  }

  private Chart chart(String cost, ToDoubleFunction<Trace.Point> spent) {
    // A gap of 0 has no place on a log axis, and a run that diverges would flatten all others.
    double floor = tolerance / 10;
    double highestStart =
        runs.stream()
            .mapToDouble(run -> run.points().get(0).gap())
            .filter(Double::isFinite)
            .reduce(1, Math::max);
    Axis gaps = Axis.log("relative gap, (F - F*)/F*").between(floor, 10 * highestStart);
    // The costs differ a hundredfold, so only a log axis shows the fastest beside the slowest.
    Chart chart = new Chart(title, Axis.log(cost), gaps);
    List<MassKind> masses =
        runs.stream()
            .map(Run::entrant)
            .filter(entrant -> entrant.method() != Method.AUTO)
            .map(Entrant::mass)
            .distinct()
            .toList();
    for (Run run : runs) {
      double[] x = run.points().stream().mapToDouble(spent).toArray();
      double[] y = run.points().stream().mapToDouble(p -> Math.max(floor, p.gap())).toArray();
      Entrant entrant = run.entrant();
      String method = entrant.method().id();
      if (masses.size() < 2) {
        chart.line(method, x, y);
      } else if (entrant.method() == Method.AUTO) {
        chart.line(method, method, 0, x, y);
      } else {
        chart.line(
            method + ", " + entrant.mass().id(), method, masses.indexOf(entrant.mass()), x, y);
      }
    }
    return chart.horizontalGuide("tolerance", tolerance);
  }
}

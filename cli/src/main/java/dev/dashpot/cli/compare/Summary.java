package dev.dashpot.cli.compare;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.dashpot.cli.console.CsvOutput;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.TextTable;
import dev.dashpot.cli.console.Trace;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a race, as text, JSON and CSV. Scripts rely on the keys and the columns.
 *
 * @param common the settings that all runs share, by key
 */
record Summary(Map<String, Object> common, List<Run> runs) {
  void print(PrintWriter out) {
    List<Parameter> swept = Parameter.swept(runs);
    List<String> headings = new ArrayList<>(List.of("method", "mass"));
    swept.forEach(parameter -> headings.add(parameter.title()));
    headings.addAll(List.of("passes", "time/pass", "time to tolerance", "last gap", "result"));
    int result = headings.size() - 1;
    // A sweep has too many rows to list twice.
    headings.addAll(swept.isEmpty() ? List.of() : List.of("L", "mu"));
    TextTable curvatures = new TextTable("ended with", "mass", "L", "mu").alignLeft(1);
    TextTable table = new TextTable(headings.toArray(String[]::new)).alignLeft(1).alignLeft(result);
    for (Run run : runs) {
      Trace.Point last = run.last();
      table.cells(run.entrant().method().id(), run.mass());
      swept.forEach(parameter -> table.cells(parameter.shown(run)));
      table.cells(
          Numbers.passes(last.passes()),
          Numbers.duration(last.seconds() / last.passes()),
          run.reached() ? Numbers.duration(last.seconds()) : "-",
          Numbers.rounded(last.gap(), 2),
          run.outcome());
      String[] used = {curvature(last.state().lipschitz()), curvature(last.state().mu())};
      table.row(swept.isEmpty() ? new String[0] : used);
      if (last.state().lipschitz() > 0) {
        curvatures.cells("  " + run.entrant().method().id(), run.entrant().mass().id()).row(used);
      }
    }
    table.print(out);
    if (swept.isEmpty() && runs.stream().anyMatch(run -> run.last().state().lipschitz() > 0)) {
      out.println();
      curvatures.print(out);
    }
    List<String> chosen =
        runs.stream()
            .filter(run -> run.entrant().method().isAuto())
            .map(Run::algorithm)
            .distinct()
            .toList();
    if (!chosen.isEmpty()) {
      out.println();
      out.println("auto chose " + String.join(" or ", chosen) + " with the mass shown.");
    }
  }

  private static String curvature(double value) {
    return Double.isNaN(value) ? "-" : Numbers.figure(value);
  }

  /** One object on one line. */
  String json() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      for (var entry : common.entrySet()) {
        json.writeObjectField(entry.getKey(), entry.getValue());
      }
      json.writeArrayFieldStart("runs");
      for (Run run : runs) {
        json.writeStartObject();
        for (var entry : fields(run).entrySet()) {
          boolean none = entry.getValue() instanceof Double number && !Double.isFinite(number);
          json.writeObjectField(entry.getKey(), none ? null : entry.getValue());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return text + "\n";
  }

  void writeTable(CsvOutput csv) throws IOException {
    csv.row(List.copyOf(fields(runs.get(0)).keySet()));
    for (Run run : runs) {
      fields(run).values().forEach(value -> cell(csv, value));
      csv.endRow();
    }
    csv.flush();
  }

  private static Map<String, @Nullable Object> fields(Run run) {
    Trace.Point last = run.last();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("method", run.entrant().method().id());
    fields.put("mass", run.entrant().mass().id());
    for (Parameter parameter : Parameter.values()) {
      fields.put(parameter.key(), parameter.of(run));
    }
    fields.put("algorithm", run.algorithm());
    fields.put("status", run.status().id());
    fields.put("passes", last.passes());
    fields.put("iterations", last.iteration());
    fields.put("seconds", last.seconds());
    fields.put("objective", last.objective());
    fields.put("optimum", run.track().optimum());
    fields.put("gap", last.gap());
    fields.put("restarts", last.state().restarts());
    fields.put("lipschitz", last.state().lipschitz());
    fields.put("mu", last.state().mu());
    return fields;
  }

  void writeTraces(CsvOutput csv) throws IOException {
    csv.text("method").text("mass");
    Trace.COLUMNS.forEach(csv::text);
    csv.text("iterate_gap").text("distance");
    for (Parameter parameter : Parameter.values()) {
      csv.text(parameter.key());
    }
    csv.endRow();
    for (Run run : runs) {
      for (Trace.Point point : run.points()) {
        point.writeTo(csv.text(run.entrant().method().id()).text(run.entrant().mass().id()));
        csv.number(Measure.ITERATE_GAP.of(run, point)).number(point.state().distance());
        for (Parameter parameter : Parameter.values()) {
          cell(csv, parameter.of(run));
        }
        csv.endRow();
      }
    }
    csv.flush();
  }

  private static void cell(CsvOutput csv, @Nullable Object value) {
    if (value instanceof Double number) {
      csv.number(number);
    } else if (value instanceof Number whole) {
      csv.number(whole.longValue());
    } else {
      csv.text(value == null ? "" : value.toString());
    }
  }
}

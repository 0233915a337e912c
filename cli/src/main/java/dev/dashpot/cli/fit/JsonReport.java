package dev.dashpot.cli.fit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.dashpot.cli.fit.PenaltyPath.Step;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.Schema;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Platform;
import dev.dashpot.solver.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A fit as one JSON object on one line. Scripts rely on its keys. */
final class JsonReport {
  private static final String JSON_NUMBER = "-?(0|[1-9]\\d*)(\\.\\d+)?(E-?\\d+)?";

  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  static void print(
      PrintWriter out, Dataset data, Fit fit, Penalty penalty, @Nullable PenaltyPath path)
      throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      JsonReport report = new JsonReport(json);
      json.writeStartObject();
      report.writeEnding(fit.result(), penalty);
      report.writeRun(fit, data);
      report.writeModel(fit.model(), data.schema());
      if (path != null) {
        report.writePath(path);
      }
      json.writeEndObject();
    }
    out.println();
  }

  private void writeEnding(Result result, Penalty penalty) throws IOException {
    json.writeStringField("status", result.status().id());
    number("objective", result.objective());
    number("gap", result.gap());
    json.writeStringField("gap_kind", result.gapKind().id());
    number("passes", result.passes());
    number("l1", penalty.l1());
    number("l2", penalty.l2());
  }

  private void writeRun(Fit fit, Dataset data) throws IOException {
    json.writeNumberField("iterations", fit.result().iterations());
    number("seconds", fit.result().seconds());
    json.writeStringField("method", fit.result().method().id());
    json.writeStringField("algorithm", fit.result().algorithm());
    json.writeStringField("mass", fit.result().massId());
    number("lipschitz", fit.result().lipschitz());
    number("mu", fit.result().mu());
    json.writeStringField("kernel", Platform.kernel());
    json.writeNumberField("threads", fit.threads());
    json.writeNumberField("rows", data.features().rows());
    json.writeNumberField("features", data.features().columns());
  }

  private void writeModel(Model model, Schema schema) throws IOException {
    json.writeStringField("loss", model.loss().id());
    json.writeArrayFieldStart("names");
    for (String name : schema.featureNames()) {
      json.writeString(name);
    }
    json.writeEndArray();
    if (model.outputs() > 1) {
      double[] intercepts = new double[model.outputs()];
      json.writeArrayFieldStart("coefficients");
      for (int output = 0; output < intercepts.length; output++) {
        numbers(model.coefficients(output));
        intercepts[output] = model.intercept(output);
      }
      json.writeEndArray();
      json.writeFieldName("intercept");
      numbers(intercepts);
    } else {
      json.writeFieldName("coefficients");
      numbers(model.coefficients());
      number("intercept", model.intercept());
    }
    if (model.classes().length > 0) {
      writeClasses(model.classes(), schema);
    }
  }

  private void writeClasses(double[] classes, Schema schema) throws IOException {
    json.writeArrayFieldStart("classes");
    // --positive turns numbers into texts, to put them in its order.
    boolean numbers =
        Arrays.stream(classes)
            .mapToObj(schema::labelText)
            .allMatch(text -> text.matches(JSON_NUMBER));
    for (double label : classes) {
      if (schema.hasTextLabel() && numbers) {
        json.writeNumber(schema.labelText(label));
      } else if (schema.hasTextLabel()) {
        json.writeString(schema.labelText(label));
      } else if (label == (int) label) {
        json.writeNumber((int) label);
      } else {
        json.writeNumber(label);
      }
    }
    json.writeEndArray();
  }

  private void writePath(PenaltyPath path) throws IOException {
    json.writeArrayFieldStart("path");
    for (Step step : path.steps()) {
      json.writeStartObject();
      writeEnding(step.fit().result(), step.penalty());
      json.writeNumberField("non_zero", step.nonZero());
      if (path.isValidated()) {
        number("held_out_loss", step.heldOutLoss());
        number("standard_error", step.standardError());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** JSON has no infinity and no NaN. */
  private void number(String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value);
    } else {
      json.writeNullField(key);
    }
  }

  private void numbers(double[] values) throws IOException {
    json.writeArray(values, 0, values.length);
  }
}

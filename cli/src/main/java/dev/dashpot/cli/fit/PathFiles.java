package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.CsvOutput;
import dev.dashpot.cli.fit.PenaltyPath.Step;
import dev.dashpot.cli.options.ChartOption;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.OutputFile;
import dev.dashpot.linear.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The chart and the CSV files of a path. */
final class PathFiles {
  static final String STEPS = "path.csv";
  static final String COEFFICIENTS = "coefficients.csv";
  static final String CHART = "path";

  private final PenaltyPath path;
  private final Dataset data;
  private final Model shape;

  PathFiles(PenaltyPath path, Dataset data) {
    this.path = path;
    this.data = data;
    this.shape = path.chosenFit().model();
  }

  void write(Path folder, ChartOption charts) throws IOException {
    OutputFile.write(folder.resolve(STEPS), bytes -> writeSteps(CsvOutput.to(bytes)));
    OutputFile.write(folder.resolve(COEFFICIENTS), bytes -> writeCoefficients(CsvOutput.to(bytes)));
    new PathChart(path, data).save(folder.resolve(charts.file(CHART)));
  }

  private void writeSteps(CsvOutput csv) throws IOException {
    csv.row(
        List.of(
            "l1",
            "l2",
            "status",
            "objective",
            "passes",
            "non_zero",
            "held_out_loss",
            "standard_error"));
    for (Step step : path.steps()) {
      var result = step.fit().result();
      csv.number(step.penalty().l1()).number(step.penalty().l2()).text(result.status().id());
      csv.number(result.objective()).number(result.passes()).number(step.nonZero());
      csv.number(step.heldOutLoss()).number(step.standardError()).endRow();
    }
    csv.flush();
  }

  /** One row for each coefficient that is not 0, which keeps a wide lasso path small. */
  private void writeCoefficients(CsvOutput csv) throws IOException {
    csv.row(List.of("l1", "l2", "class", "feature", "coefficient"));
    List<String> features = data.schema().featureNames();
    for (Step step : path.steps()) {
      Model model = step.fit().model();
      for (int output = 0; output < model.outputs(); output++) {
        writeCoefficient(csv, step, output, TextReport.INTERCEPT, model.intercept(output));
        double[] coefficients = model.coefficients(output);
        for (int feature = 0; feature < coefficients.length; feature++) {
          writeCoefficient(csv, step, output, features.get(feature), coefficients[feature]);
        }
      }
    }
    csv.flush();
  }

  private void writeCoefficient(CsvOutput csv, Step step, int output, String name, double value)
      throws IOException {
    if (value == 0) {
      return;
    }
    csv.number(step.penalty().l1()).number(step.penalty().l2());
    if (shape.outputs() > 1) {
      csv.label(data.schema(), shape.classes()[output]);
    } else {
      csv.empty();
    }
    csv.text(name).number(value).endRow();
  }
}

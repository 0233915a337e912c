package dev.dashpot.cli;

import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.CsvOutput;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.Scores;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.options.LayoutOptions;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.io.Batch;
import dev.dashpot.io.Batches;
import dev.dashpot.io.DataReader;
import dev.dashpot.io.ModelFile;
import dev.dashpot.io.SavedModel;
import dev.dashpot.io.Schema;
import dev.dashpot.linear.Metrics;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Scorer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "predict",
    description = {
      "Applies a saved model to a file, in constant memory.",
      "Writes CSV: a header, then one row for each input row, empty where a cell is missing."
          + " Columns are matched by name. If the file has labels, metrics go to standard error."
    },
    footer = {
      "  dashpot generate -o example.csv",
      "  dashpot fit example.csv --model example-model.json",
      "  dashpot predict example-model.json example.csv -o example-predictions.csv"
    })
final class PredictCommand extends BaseCommand {
  @ParentCommand Main main = new Main();

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from 'fit --model'.")
  Path modelFile = Path.of("");

  @Parameters(index = "1", paramLabel = "FILE", description = "The rows, or - for standard input.")
  Path file = Path.of("");

  @Mixin Destination destination = new Destination();

  @Option(names = "--margins", description = "Write a classifier's margins, not its probabilities.")
  boolean margins;

  @Option(
      names = "--keep",
      paramLabel = "COLUMN",
      description = "Copy a column to the output, in front. Repeatable.")
  List<String> kept = new ArrayList<>();

  @Mixin LayoutOptions layout = new LayoutOptions();

  @Override
  public Integer call() throws IOException {
    DataReader layoutReader = layout.reader().withKept(kept);
    SavedModel saved = ModelFile.load(modelFile);
    if (saved.model().classes().length == 0) {
      warn("has no effect, as this model's prediction is its margin", "--margins");
    }
    Scorer scorer = saved.model().scorer();
    Progress bar = new Progress("Predicting (MB)", -1);
    // A bar would be torn by the rows, should both go to the terminal.
    DataReader reader =
        destination.isStandardOutput() ? layoutReader : layoutReader.withProgress(bar::updateBytes);
    try (Batches batches = reader.stream(Locations.source(file), saved)) {
      try (bar) {
        destination.write(
            new Locations().reads(modelFile).reads(file).reads(layout.labelFile(file)),
            main.bytes,
            bytes -> predictAll(saved, batches, scorer, CsvOutput.to(bytes)));
      }
      err().println(Text.oneLine(batches.summary()));
      Text.warn(err(), batches.warnings());
      Metrics metrics = scorer.metrics();
      if (metrics.rows() > 0) {
        err()
            .println(
                "On "
                    + Numbers.count(metrics.rows(), "labelled row")
                    + ": "
                    + Scores.describe(metrics));
      }
    }
    return ExitCode.OK;
  }

  private void predictAll(SavedModel saved, Batches batches, Scorer scorer, CsvOutput csv)
      throws IOException {
    batches.keptNames().forEach(csv::text);
    csv.row(header(saved.model(), saved.schema()));
    for (Optional<Batch> next = batches.next(); next.isPresent(); next = batches.next()) {
      predict(saved, next.get(), csv);
      next.get()
          .labelled()
          .ifPresent(known -> scorer.add(known.features(), known.labels(), known.offsets()));
    }
    csv.flush();
  }

  private List<String> header(Model model, Schema schema) {
    List<String> names = new ArrayList<>(List.of("prediction"));
    double[] classes = model.classes();
    // A logistic model has one output, which is that of its last class.
    for (int i = Math.max(0, classes.length - model.outputs()); i < classes.length; i++) {
      names.add((margins ? "margin(" : "p(") + schema.labelText(classes[i]) + ")");
    }
    return names;
  }

  private void predict(SavedModel saved, Batch batch, CsvOutput csv) throws IOException {
    Model model = saved.model();
    double[] predictions = model.predict(batch.features(), batch.offsets());
    boolean classifier = model.classes().length > 0;
    int width = classifier ? model.outputs() : 0;
    double[] scores =
        !classifier
            ? predictions
            : margins
                ? model.margins(batch.features(), batch.offsets())
                : model.probabilities(batch.features(), batch.offsets());
    for (int row = 0; row < batch.rows(); row++) {
      batch.kept(row).forEach(csv::text);
      boolean complete = batch.isComplete(row);
      if (!complete) {
        csv.empty();
      } else if (classifier) {
        csv.label(saved.schema(), predictions[row]);
      } else {
        csv.number(predictions[row]);
      }
      for (int output = 0; output < width; output++) {
        csv.number(complete ? scores[row * width + output] : Double.NaN);
      }
      csv.endRow();
    }
  }
}

package dev.dashpot.cli.fit;

import static dev.dashpot.cli.console.Numbers.rounded;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Scores;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.TextTable;
import dev.dashpot.cli.fit.PenaltyPath.Step;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.Schema;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Metrics;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Platform;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Status;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fit, for a person to read. How it ended comes last, where a long table leaves it in view. */
final class TextReport {
  static final String INTERCEPT = "(intercept)";

  private static final int MOST_LISTED = 1000;
  private static final int LARGEST_LISTED = 40;
  private static final int DIGITS = 9;

  private TextReport() {}

  static void print(PrintWriter out, Dataset data, Fit fit, @Nullable PenaltyPath path) {
    Schema schema = data.schema();
    if (path != null) {
      printPath(out, path);
      if (!path.isValidated()) {
        return;
      }
      out.println();
    }
    printCoefficients(out, fit.model(), schema);
    out.println();
    printEnding(out, fit, data);
    if (path != null) {
      Step chosen = path.steps().get(path.chosen());
      line(out, "chosen", "--l1 " + chosen.penalty().l1() + " --l2 " + chosen.penalty().l2());
      line(
          out,
          "held out",
          "loss %s, standard error %s"
              .formatted(rounded(chosen.heldOutLoss(), 6), rounded(chosen.standardError(), 2)));
    }
  }

  private static void printPath(PrintWriter out, PenaltyPath path) {
    boolean validated = path.isValidated();
    TextTable table =
        new TextTable(
                "l1", "l2", "non-zero", validated ? "held-out loss" : "objective", "status", "")
            .alignLeft(1)
            .alignLeft(4);
    for (int i = 0; i < path.steps().size(); i++) {
      Step step = path.steps().get(i);
      table.row(
          rounded(step.penalty().l1(), 4),
          rounded(step.penalty().l2(), 4),
          Long.toString(step.nonZero()),
          rounded(validated ? step.heldOutLoss() : step.fit().result().objective(), 6),
          step.fit().result().status().id(),
          validated && i == path.chosen() ? "<- chosen" : "");
    }
    table.print(out);
    out.println("The path took " + Numbers.duration(path.seconds()) + ".");
  }

  private static void printCoefficients(PrintWriter out, Model model, Schema schema) {
    int outputs = model.outputs();
    double[][] weights =
        IntStream.range(0, outputs).mapToObj(model::coefficients).toArray(double[][]::new);
    List<String> headings =
        outputs > 1 ? Outputs.classNames(model, schema) : List.of("coefficient");
    TextTable table = new TextTable(cells("feature", outputs, headings::get));
    int[] listed = listedFeatures(model);
    for (int feature : listed) {
      String name = schema.featureNames().get(feature);
      table.row(cells(name, outputs, output -> rounded(weights[output][feature], DIGITS)));
    }
    table.row(cells(INTERCEPT, outputs, output -> rounded(model.intercept(output), DIGITS)));
    table.print(out);
    if (listed.length < model.columns()) {
      out.println(
          "These are the %s largest of %s; --json and --model give all."
              .formatted(listed.length, Numbers.count(model.columns(), "feature")));
    }
  }

  private static int[] listedFeatures(Model model) {
    return model.columns() <= MOST_LISTED
        ? IntStream.range(0, model.columns()).toArray()
        : Outputs.greatest(Outputs.sizes(model), LARGEST_LISTED);
  }

  private static String[] cells(String first, int outputs, IntFunction<String> cell) {
    return Stream.concat(Stream.of(first), IntStream.range(0, outputs).mapToObj(cell))
        .toArray(String[]::new);
  }

  private static void printEnding(PrintWriter out, Fit fit, Dataset data) {
    Schema schema = data.schema();
    Result result = fit.result();
    Loss loss = fit.model().loss();
    List<String> classes = Outputs.classNames(fit.model(), schema);
    line(
        out,
        "loss",
        loss.hasClasses() && fit.model().outputs() == 1
            ? loss.id() + ", for class " + classes.get(1) + " against " + classes.get(0)
            : loss.id());
    if (result.status() != Status.DIVERGED && hasEveryClass(fit.model(), data)) {
      Metrics metrics =
          fit.model().metrics(data.features(), data.labels(), data.offsets().orElse(null));
      line(
          out,
          "training",
          Scores.describe(metrics) + (data.weights().isPresent() ? " (unweighted)" : ""));
    }
    line(out, "status", result.status().id());
    line(out, "objective", rounded(result.objective(), 13));
    line(
        out,
        "gap",
        Double.isFinite(result.gap())
            ? rounded(result.gap(), 2) + " (relative, " + result.gapKind().id() + ")"
            : "unknown");
    line(out, "method", result.algorithm());
    line(out, "mass", result.mass());
    line(
        out,
        "passes",
        "%s in %s (%s, %s)"
            .formatted(
                Numbers.passes(result.passes()),
                Numbers.duration(result.seconds()),
                Platform.kernel(),
                Numbers.count(fit.threads(), "thread")));
  }

  /** A class whose rows all have weight 0 is not in the model, and cannot be scored. */
  private static boolean hasEveryClass(Model model, Dataset data) {
    double[] classes = model.classes();
    return classes.length == 0
        || data.weights().isEmpty()
        || Arrays.stream(data.labels()).allMatch(y -> Arrays.binarySearch(classes, y + 0.0) >= 0);
  }

  private static void line(PrintWriter out, String name, String value) {
    out.println(name + " ".repeat(11 - name.length()) + Text.oneLine(value));
  }
}

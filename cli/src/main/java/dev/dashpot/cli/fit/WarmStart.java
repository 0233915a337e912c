package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.SavedModel;
import dev.dashpot.io.Schema;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Carries a saved model over to new data, whose columns may be others or in another order. */
final class WarmStart {
  private WarmStart() {}

  /** Features that the saved model lacks start at 0. */
  static Model from(SavedModel saved, Dataset data, Loss loss, PrintWriter err) {
    Model old = saved.model();
    if (old.loss() != loss) {
      throw new IllegalArgumentException(
          "the --warm-start model has " + old.loss().id() + " loss, but this fit " + loss.id());
    }
    double[] classes = loss.hasClasses() ? sameClasses(saved, data) : new double[0];
    int[] sources = sources(saved.schema(), data.schema());
    long unknown = Arrays.stream(sources).filter(source -> source < 0).count();
    if (unknown > 0 && unknown == sources.length) {
      throw new IllegalArgumentException("the --warm-start model has none of this file's features");
    } else if (unknown > 0) {
      String count = Numbers.count(unknown, "feature");
      Text.warn(err, List.of("the --warm-start model lacks " + count + ", which will start at 0"));
    }
    double[][] coefficients = new double[old.outputs()][];
    double[] intercepts = new double[old.outputs()];
    for (int output = 0; output < old.outputs(); output++) {
      double[] known = old.coefficients(output);
      coefficients[output] =
          Arrays.stream(sources).mapToDouble(s -> s < 0 ? 0 : known[s]).toArray();
      intercepts[output] = old.intercept(output);
    }
    return Model.of(loss, coefficients, intercepts, classes);
  }

  private static double[] sameClasses(SavedModel saved, Dataset data) {
    double[] classes = Arrays.stream(data.labels()).distinct().sorted().toArray();
    List<String> names = Arrays.stream(classes).mapToObj(data.schema()::labelText).toList();
    List<String> oldNames = Outputs.classNames(saved.model(), saved.schema());
    if (!names.equals(oldNames)) {
      throw new IllegalArgumentException(
          "the --warm-start model has the classes %s, but this file %s"
              .formatted(
                  Text.shortened(oldNames.toString(), 80), Text.shortened(names.toString(), 80)));
    }
    return classes;
  }

  /** For each new feature, its place in the old model, or -1. */
  private static int[] sources(Schema old, Schema now) {
    Map<String, Integer> places = new HashMap<>();
    List<String> oldNames = old.featureNames();
    for (int place = 0; place < oldNames.size(); place++) {
      places.put(oldNames.get(place), place);
    }
    return now.featureNames().stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
  }
}

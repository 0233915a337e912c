package dev.dashpot.cli.fit;

import dev.dashpot.io.Schema;
import dev.dashpot.linear.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Names and picks what the reports show of a model. */
final class Outputs {
  /** A longer list of names would bury the advice. */
  private static final int MOST_NAMED = 10;

  private Outputs() {}

  /** Such as "a, b and c", or "a, b and 7 more". */
  static String list(List<String> names) {
    int shown = Math.min(names.size() - 1, MOST_NAMED);
    if (shown < 1) {
      return String.join("", names);
    }
    String last = shown == names.size() - 1 ? names.get(shown) : (names.size() - shown) + " more";
    return String.join(", ", names.subList(0, shown)) + " and " + last;
  }

  /** Each feature's largest coefficient, without its sign. */
  static double[] sizes(Model model) {
    double[] sizes = new double[model.columns()];
    for (int output = 0; output < model.outputs(); output++) {
      double[] weights = model.coefficients(output);
      Arrays.setAll(sizes, feature -> Math.max(sizes[feature], Math.abs(weights[feature])));
    }
    return sizes;
  }

  /** The classes as the file had them, in the model's order; none for squared loss. */
  static List<String> classNames(Model model, Schema schema) {
    return Arrays.stream(model.classes()).mapToObj(schema::labelText).toList();
  }

  /** The indices of the greatest values above 0, greatest first. */
  static int[] greatest(double[] values, int count) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -values[i]))
        .limit(count)
        .mapToInt(i -> i)
        .toArray();
  }
}

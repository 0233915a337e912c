package dev.dashpot.cli.fit;

import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the features and levels that separate the classes of an unbounded fit. */
final class Separators {
  /** A fraction of a second, at one search for each cell. The largest coefficients go first. */
  private static final long MOST_CELLS = 20_000_000;

  private static final int HEAVIEST = 3;

  private final Dataset data;
  private final Model model;

  /** Each row's class; negative for a row that has no weight. */
  private final int[] classes;

  private long cellsLeft = MOST_CELLS;

  /** The least and the greatest value of a feature in each class. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ranges(double[] least, double[] most) {
    double width() {
      return Arrays.stream(most).max().orElseThrow() - Arrays.stream(least).min().orElseThrow();
    }

    /** Whether some class lies wholly to one side of the others, ties allowed. */
    boolean separate() {
      return width() > 0
          && IntStream.range(0, least.length)
              .anyMatch(
                  k ->
                      others(k).allMatch(j -> most[k] <= least[j])
                          || others(k).allMatch(j -> least[k] >= most[j]));
    }

    private IntStream others(int k) {
      return IntStream.range(0, least.length).filter(j -> j != k);
    }
  }

  private Separators(Dataset data, Model model) {
    this.data = data;
    this.model = model;
    double[] known = model.classes();
    double[] weights = data.weights().orElse(null);
    classes = new int[data.labels().length];
    Arrays.setAll(
        classes,
        row ->
            weights != null && weights[row] == 0
                ? -1
                : Arrays.binarySearch(known, data.labels()[row] + 0.0));
  }

  /** A sentence that names them. */
  static String describe(Dataset data, Model model) {
    return new Separators(data, model).describe();
  }

  private String describe() {
    List<String> names = data.schema().featureNames();
    double[] sizes = Outputs.sizes(model);
    double[] reaches = new double[sizes.length];
    List<String> found = new ArrayList<>();
    for (int feature :
        Outputs.greatest(sizes, (int) Math.max(HEAVIEST, MOST_CELLS / classes.length))) {
      Ranges ranges = rangesOfSum(List.of(feature));
      reaches[feature] = sizes[feature] * ranges.width();
      if (ranges.separate()) {
        found.add(names.get(feature));
      }
    }
    data.schema()
        .baselines()
        .forEach(
            (level, others) -> {
              if ((long) others.size() * classes.length <= cellsLeft
                  && others.size() > 1
                  && rangesOfSum(others).separate()) {
                found.add(level);
              }
            });
    if (!found.isEmpty()) {
      return Outputs.list(found)
          + (found.size() == 1 ? " separates the classes" : " each separate the classes")
          + ", on all rows or on some";
    }
    return "several features together separate the classes, most of all "
        + Outputs.list(
            Arrays.stream(Outputs.greatest(reaches, HEAVIEST)).mapToObj(names::get).toList());
  }

  private Ranges rangesOfSum(List<Integer> features) {
    int count = model.classes().length;
    Ranges ranges = new Ranges(new double[count], new double[count]);
    Arrays.fill(ranges.least, Double.POSITIVE_INFINITY);
    Arrays.fill(ranges.most, Double.NEGATIVE_INFINITY);
    cellsLeft -= features.size() > 1 ? (long) features.size() * classes.length : 0;
    for (int row = 0; row < classes.length; row++) {
      int k = classes[row];
      if (k >= 0) {
        double value = 0;
        for (int feature : features) {
          value += data.features().get(row, feature);
        }
        ranges.least[k] = Math.min(ranges.least[k], value);
        ranges.most[k] = Math.max(ranges.most[k], value);
      }
    }
    return ranges;
  }
}

package dev.dashpot.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A problem as plain data, which both the library and the {@link Oracle} can be given. */
final class Example {
  final Loss loss;
  final int columns;
  final int[][] indices;
  final double[][] values;
  final double[] y;

  /** Null arrays are options that are not set. */
  double[] weights;

  double[] offsets;
  double[] factors;
  double[] lower;
  double[] upper;
  double l1;
  double l2;
  boolean intercept = true;
  boolean standardizes;
  boolean balances;
  Form form = Form.DENSE;
  String story = "";

  /** A problem with fewer columns and the same least F, or null. */
  Example narrow;

  int copies = 1;

  Example(Loss loss, int columns, int[][] indices, double[][] values, double[] y) {
    this.loss = loss;
    this.columns = columns;
    this.indices = indices;
    this.values = values;
    this.y = y;
  }

  static Example of(Loss loss, double[][] x, double... y) {
    int[][] indices = new int[x.length][];
    double[][] values = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      double[] row = x[i];
      indices[i] = IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
      values[i] = Arrays.stream(row).filter(value -> value != 0).toArray();
    }
    return new Example(loss, x[0].length, indices, values, y);
  }

  /** Returns a well-behaved problem, with noisy labels and three classes if multinomial. */
  static Example plain(Loss loss, int rows, int columns, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] x = cells(rows, columns, random);
    return of(loss, x, labels(loss, x, random));
  }

  /** Returns cells that floats hold exactly, of which a quarter are 0. */
  static double[][] cells(int rows, int columns, SplittableRandom random) {
    double[][] x = new double[rows][columns];
    for (double[] row : x) {
      Arrays.setAll(row, j -> random.nextInt(4) == 0 ? 0 : (float) (0.3 + random.nextGaussian()));
    }
    return x;
  }

  static double[] labels(Loss loss, double[][] x, SplittableRandom random) {
    double[] w = random.doubles(x[0].length, -1, 1).toArray();
    double[] y = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      double z = random.nextGaussian();
      for (int j = 0; j < w.length; j++) {
        z += 2 * x[i][j] * w[j] / Math.sqrt(w.length);
      }
      y[i] = loss == Loss.SQUARED ? z : z < 0 ? 0 : z < 1 || loss == Loss.LOGISTIC ? 1 : 2;
    }
    return y;
  }

  static double[][] column(double... cells) {
    return Arrays.stream(cells).mapToObj(cell -> new double[] {cell}).toArray(double[][]::new);
  }

  static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  int rows() {
    return y.length;
  }

  /** Returns the rows listed, with the same options. */
  Example select(int... rows) {
    Example part =
        new Example(
            loss,
            columns,
            Arrays.stream(rows).mapToObj(i -> indices[i]).toArray(int[][]::new),
            Arrays.stream(rows).mapToObj(i -> values[i]).toArray(double[][]::new),
            pick(y, rows));
    part.weights = pick(weights, rows);
    part.offsets = pick(offsets, rows);
    part.factors = factors;
    part.lower = lower;
    part.upper = upper;
    part.l1 = l1;
    part.l2 = l2;
    part.intercept = intercept;
    part.standardizes = standardizes;
    part.balances = balances;
    part.form = form;
    return part;
  }

  /**
   * Returns the same least F on over 2,048 coefficients: with empty columns, or with each column
   * copied 2^k times, which an l2 of 2^k times as much makes up for.
   */
  Example widened(boolean repeats) {
    int least = 2100 / (loss == Loss.MULTINOMIAL ? 2 : 1);
    int times = repeats ? 2 * Integer.highestOneBit(least / columns) : 1;
    int width = Math.max(least, columns * times);
    int[][] wideIndices = new int[rows()][];
    double[][] wideValues = new double[rows()][];
    for (int i = 0; i < rows(); i++) {
      int[] own = indices[i];
      double[] cells = values[i];
      wideIndices[i] =
          IntStream.range(0, own.length * times)
              .map(k -> own[k / times] * times + k % times)
              .toArray();
      wideValues[i] =
          IntStream.range(0, own.length * times).mapToDouble(k -> cells[k / times]).toArray();
    }
    Example wide = new Example(loss, width, wideIndices, wideValues, y);
    wide.weights = weights;
    wide.offsets = offsets;
    wide.factors = spread(factors, width, times, 1, 1);
    wide.lower = spread(lower, width, times, 1.0 / times, 0);
    wide.upper = spread(upper, width, times, 1.0 / times, 0);
    wide.l1 = l1;
    wide.l2 = l2 * times;
    wide.intercept = intercept;
    wide.standardizes = standardizes;
    wide.balances = balances;
    wide.form = repeats ? form : Form.SPARSE;
    wide.story = story;
    wide.narrow = this;
    wide.copies = times;
    return wide;
  }

  private static double[] spread(double[] each, int width, int times, double scale, double rest) {
    return each == null
        ? null
        : IntStream.range(0, width)
            .mapToDouble(j -> j / times < each.length ? scale * each[j / times] : rest)
            .toArray();
  }

  /** Returns a model of the narrow problem that has the same margins as one of this. */
  Model narrowed(Model model) {
    double[][] sums = new double[model.outputs()][narrow.columns];
    double[] intercepts = new double[sums.length];
    for (int k = 0; k < sums.length; k++) {
      double[] w = model.coefficients(k);
      Arrays.setAll(sums[k], j -> Arrays.stream(w, j * copies, (j + 1) * copies).sum());
      intercepts[k] = model.intercept(k);
    }
    return Model.of(loss, sums, intercepts, model.classes());
  }

  /** Whether every column has a penalty, so that a gap can be proved at any width. */
  boolean isPenalised() {
    return l1 + l2 > 0 && (factors == null || Arrays.stream(factors).allMatch(v -> v > 0));
  }

  Example sortedBy(double[] keys) {
    return select(
        IntStream.range(0, rows())
            .boxed()
            .sorted(Comparator.comparingDouble(row -> keys[row]))
            .mapToInt(row -> row)
            .toArray());
  }

  private static double[] pick(double[] all, int[] rows) {
    return all == null ? null : Arrays.stream(rows).mapToDouble(i -> all[i]).toArray();
  }

  Problem problem() {
    return problem(form);
  }

  Problem problem(Form stored) {
    Problem problem = Problem.of(loss, stored.of(this), y);
    problem = weights == null ? problem : problem.withWeights(weights);
    return withOptions(offsets == null ? problem : problem.withOffsets(offsets));
  }

  /** Sets every option that does not come with the rows. */
  Problem withOptions(Problem bare) {
    Problem problem = factors == null ? bare : bare.withPenaltyFactors(factors);
    return (lower == null ? problem : problem.withBounds(lower, upper))
        .withL1(l1)
        .withL2(l2)
        .withIntercept(intercept)
        .withStandardization(standardizes)
        .withBalancedClasses(balances);
  }

  @Override
  public String toString() {
    return String.format("%s %d×%d %s l1=%.1e l2=%.1e", loss.id(), rows(), columns, form, l1, l2)
        + (intercept ? "" : " no-intercept")
        + (weights == null ? "" : " weights")
        + (offsets == null ? "" : " offsets")
        + (factors == null ? "" : " factors")
        + (lower == null ? "" : " bounds")
        + (standardizes ? " standardized" : "")
        + (balances ? " balanced" : "")
        + story;
  }
}

package dev.dashpot.linear;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded problems that mix every awkward kind of data with every option. */
final class Examples {
  /** The sizes at which the solver changes its ways. */
  enum Family {
    /** Up to 300 rows and 40 columns, often more columns than rows: an exact Hessian, or QR. */
    SMALL,
    /** Tens of thousands of rows: a sampled Hessian, and a start on a sample. */
    TALL,
    /** Hundreds of columns and few rows: a diagonal mass first, or a working set. */
    WIDE,
    /** Sparse, with too many columns to factor. Its Hessian is banded, for the oracle's sake. */
    VAST,
    /** A small problem, with empty columns that make it too wide to factor. */
    PADDED,
    /** A small problem, each of whose columns stands so often that it is too wide to factor. */
    REPEATED,
    /** Few rows, and too many columns to factor, or for the oracle. */
    SHORT
  }

  private final SplittableRandom random;
  private final Family family;
  private final StringBuilder story = new StringBuilder();
  private final Loss loss;
  private final int classes;
  private final int rows;
  private final int columns;

  /** Row i holds the {@code band} columns from {@code firsts[i]}. */
  private final int band;

  private final int[] firsts;
  private final double[][] x;
  private final double[] scales;
  private boolean sparse;

  private Examples(Family family, long seed) {
    this.family = family;
    random = new SplittableRandom(4 * seed + List.of(Family.values()).indexOf(family));
    loss = chance(0.2) ? Loss.MULTINOMIAL : chance(0.5) ? Loss.SQUARED : Loss.LOGISTIC;
    classes = loss == Loss.MULTINOMIAL ? random.nextInt(2, family == Family.SMALL ? 6 : 4) : 2;
    int share = loss == Loss.MULTINOMIAL ? 2 : 1;
    columns =
        switch (family) {
          case SMALL -> (int) logUniform(1, 41.0 / share);
          case PADDED, REPEATED -> throw new AssertionError();
          case TALL -> (int) logUniform(8, 64.0 / share);
          case WIDE -> random.nextInt(260, 320);
          case VAST, SHORT -> random.nextInt(2100, 2600) / share;
        };
    rows =
        switch (family) {
          case SMALL -> (int) logUniform(chance(0.3) ? classes : 2 * columns + classes, 300);
          case PADDED, REPEATED -> throw new AssertionError();
          case TALL -> (int) logUniform(8_000, 50_000);
          case WIDE -> (int) logUniform(20, 400.0 / share / share);
          case SHORT -> (int) logUniform(10, 150);
          case VAST -> (int) (columns * logUniform(0.1, 6));
        };
    band = family == Family.VAST ? random.nextInt(3, 12) : columns;
    firsts = random.ints(rows, 0, columns - band + 1).toArray();
    x = new double[rows][band];
    scales = Example.filled(columns, 1);
  }

  static Example draw(Family family, long seed) {
    if (family == Family.PADDED || family == Family.REPEATED) {
      Example wide =
          draw(Family.SMALL, (family == Family.PADDED ? 400_000 : 500_000) + seed)
              .widened(family == Family.REPEATED);
      wide.story += " (" + family + " " + seed + ")";
      return wide;
    }
    Examples maker = new Examples(family, seed);
    maker.drawCells();
    double[] y = maker.drawLabels();
    maker.changeUnits();
    Example example = maker.assemble(y);
    maker.drawRowOptions(example);
    maker.drawPenalties(example);
    example = maker.unsettleRows(example);
    example.story = maker.story + " (" + family + " " + seed + ")";
    return example;
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private boolean has(String trait, double probability) {
    boolean has = chance(probability);
    story.append(has ? " " + trait : "");
    return has;
  }

  private double logUniform(double least, double most) {
    return least * StrictMath.pow(most / least, random.nextDouble());
  }

  private double drawn(String name, double least, double most) {
    double value = logUniform(least, most);
    story.append(String.format(" %s=%.0e", name, value));
    return value;
  }

  private void drawCells() {
    sparse = family == Family.VAST || chance(0.4);
    double density = sparse ? drawn("density", family == Family.VAST ? 0.5 : 0.05, 1) : 1;
    double fresh = chance(0.4) ? drawn("apart", 1e-6, 0.5) : 1;
    double tied = chance(0.5) ? 1 : 0.2;
    boolean[] follows = new boolean[columns];
    for (int j = 0; j < columns; j++) {
      follows[j] = fresh < 1 && chance(tied);
    }
    boolean binary = fresh == 1 && has("binary", 0.25);
    boolean tailed = !binary && has("heavy-tails", 0.15);
    for (int i = 0; i < rows; i++) {
      double[] row = x[i];
      for (int k = 0; k < band; k++) {
        double cell = binary ? random.nextInt(2) : random.nextGaussian();
        cell *= tailed ? StrictMath.exp(1.5 * random.nextGaussian()) : 1;
        boolean tiedHere = k > 0 && follows[firsts[i] + k];
        row[k] = tiedHere ? row[k - 1] * (1 + fresh * cell) : chance(density) ? cell : 0;
      }
    }
    if (band == columns && has("rare", 0.2)) {
      int j = random.nextInt(columns);
      double seen = logUniform(1, 12) / rows;
      Arrays.stream(x).forEach(row -> row[j] = chance(seen) ? 1 : 0);
    }
    if (band == columns && columns > 3 && has("one-hot", 0.1)) {
      for (double[] row : x) {
        Arrays.fill(row, 0, 3, 0);
        row[random.nextInt(3)] = 1;
      }
    }
  }

  private double[] drawLabels() {
    int outputs = loss == Loss.MULTINOMIAL ? classes : 1;
    double signal = drawn("signal", 0.1, loss != Loss.SQUARED ? 30 : chance(0.2) ? 1e9 : 100);
    double used = chance(0.3) ? 0.2 : 1;
    double[][] w = new double[outputs][columns];
    for (double[] own : w) {
      Arrays.setAll(own, j -> chance(used) ? signal * random.nextGaussian() / Math.sqrt(band) : 0);
    }
    double bias = has("lopsided", 0.25) ? -logUniform(2, loss == Loss.SQUARED ? 1e6 : 7) : 0;
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      double best = outputs == 1 ? gumbel() : Double.NEGATIVE_INFINITY;
      for (int c = 0; c < outputs; c++) {
        double z = (c == 0 ? bias : 0) + gumbel();
        for (int k = 0; k < band; k++) {
          z += x[i][k] * w[c][firsts[i] + k];
        }
        y[i] = loss == Loss.SQUARED ? z / signal : z > best ? c + 1 : y[i];
        best = Math.max(best, z);
      }
    }
    for (int c = 0; c < classes && loss != Loss.SQUARED; c++) {
      y[c] = outputs == 1 ? c : c + 1;
    }
    return y;
  }

  /** The class with the largest margin plus this noise is a draw from the softmax. */
  private double gumbel() {
    return -StrictMath.log(random.nextExponential());
  }

  private void changeUnits() {
    double range = chance(0.5) ? drawn("scales", 10, 1e8) : 1;
    double common = range == 1 && chance(0.2) ? drawn("unit", 1e-8, 1e8) : 1;
    double far = band == columns && chance(0.25) ? drawn("means", 1, 1e6) : 0;
    double[] means = new double[columns];
    Arrays.setAll(scales, j -> common * logUniform(1 / range, range));
    Arrays.setAll(means, j -> chance(sparse ? 0.1 : 0.6) ? far * random.nextGaussian() : 0);
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < band; k++) {
        x[i][k] = (x[i][k] + means[firsts[i] + k]) * scales[firsts[i] + k];
      }
    }
    if (band == columns && columns > 1 && has("twins", 0.1)) {
      int j = random.nextInt(1, columns);
      double multiple = chance(0.5) ? 1 : -4;
      scales[j] = scales[0];
      Arrays.stream(x).forEach(row -> row[j] = multiple * row[0]);
    }
    if (band == columns && has("constant", 0.08)) {
      int j = random.nextInt(columns);
      double value = chance(0.5) ? 0 : 0.1 * scales[j];
      Arrays.stream(x).forEach(row -> row[j] = value);
    }
  }

  private Example assemble(double[] y) {
    Example banded = Example.of(loss, x, y);
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < banded.indices[i].length; k++) {
        banded.indices[i][k] += firsts[i];
      }
    }
    Example example = new Example(loss, columns, banded.indices, banded.values, y);
    example.form =
        band == columns && chance(0.1) ? Form.STACKED : sparse ? Form.SPARSE : Form.DENSE;
    return example;
  }

  private void drawRowOptions(Example example) {
    example.intercept = chance(0.8);
    example.balances = loss != Loss.SQUARED && chance(0.15);
    if (chance(0.3)) {
      double range = drawn("weight-range", 1, 1e3);
      double unit = logUniform(1e-3, 1e3);
      example.weights = new double[rows];
      Arrays.setAll(
          example.weights,
          i -> i >= classes && chance(0.1) ? 0 : unit * logUniform(1 / range, range));
    }
    if (loss != Loss.MULTINOMIAL && chance(0.2)) {
      double size = drawn("offset", 0.1, 10);
      example.offsets = new double[rows];
      Arrays.setAll(example.offsets, i -> size * random.nextGaussian());
    }
  }

  private void drawPenalties(Example example) {
    boolean many = family == Family.WIDE || family == Family.SHORT || family == Family.VAST;
    double unit = family == Family.VAST ? 0.01 : 1;
    example.l2 = chance(0.45) ? 0 : chance(0.4) ? 1.0 / rows : unit * logUniform(1e-8, 1);
    example.l1 = chance(many ? 0.5 : 0.3) ? unit * logUniform(many ? 1e-3 : 1e-6, 0.3) : 0;
    example.standardizes = chance(0.2);
    if (chance(0.2)) {
      example.factors = new double[columns];
      Arrays.setAll(example.factors, j -> chance(many ? 0.01 : 0.2) ? 0 : logUniform(0.1, 10));
    }
    if (chance(0.2)) {
      boolean signs = has("non-negative", 0.4);
      example.lower = Example.filled(columns, signs ? 0 : Double.NEGATIVE_INFINITY);
      example.upper = Example.filled(columns, Double.POSITIVE_INFINITY);
      for (int j = 0; j < columns && !signs; j++) {
        double least = (random.nextGaussian() - 1) / 4 / scales[j];
        double most = least + (chance(0.1) ? 0 : random.nextDouble() / scales[j]);
        example.lower[j] = chance(0.5) ? least : example.lower[j];
        example.upper[j] = chance(0.5) ? most : example.upper[j];
      }
    }
  }

  /** What a sample of the rows is likely to miss or misjudge. */
  private Example unsettleRows(Example example) {
    double often = family == Family.TALL ? 0.3 : 0.1;
    if (has("heavy-rows", often / 2)) {
      example.weights = example.weights == null ? Example.filled(rows, 1) : example.weights;
      double heavy = logUniform(1e2, 1e8);
      random.ints(random.nextInt(1, 6), 0, rows).forEach(i -> example.weights[i] *= heavy);
    }
    if (has("outliers", often / 2)) {
      double far = logUniform(10, 1e5);
      random
          .ints(random.nextInt(1, 4), 0, rows)
          .filter(i -> example.values[i].length > 0)
          .forEach(i -> example.values[i][random.nextInt(example.values[i].length)] *= far);
    }
    if (!has("sorted", often)) {
      return example;
    }
    double[] keys = new double[rows];
    Arrays.setAll(keys, i -> x[i][0]);
    return example.sortedBy(chance(0.5) ? example.y : keys);
  }
}

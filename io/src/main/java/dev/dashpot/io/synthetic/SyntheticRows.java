package dev.dashpot.io.synthetic;

import dev.dashpot.io.rows.SparseRows;
import dev.dashpot.linear.Loss;
import java.util.SplittableRandom;

/**
 * Draws the rows that {@code Synthetic} describes. It uses StrictMath and its own Gaussians,
 * because the JDK's faster ones differ between releases and processors.
 */
public final class SyntheticRows {
  private static final double MARGIN_DEVIATION = 2;
  private static final double HALF_ROOT = StrictMath.sqrt(0.5);

  private final Recipe recipe;
  private final SplittableRandom random;
  private final boolean dense;

  /** Roots of the eigenvalues, by column before the rotation. */
  private final double[] deviations;

  private final double[] scales;
  private final double[] shifts;

  /** The true model of each output, on the standard Gaussians from which a row is made. */
  private final double[][] directions;

  private final double[] margins;
  private final double logOfGapChance;
  private double spareGaussian = Double.NaN;

  public SyntheticRows(Recipe recipe) {
    this.recipe = recipe;
    this.random = new SplittableRandom(recipe.seed);
    this.dense = recipe.density == 1;
    this.logOfGapChance = StrictMath.log1p(-recipe.density);
    int columns = recipe.columns;
    deviations = shuffledGeometric(StrictMath.sqrt(recipe.condition));
    normalise(deviations, StrictMath.sqrt(columns));
    scales = shuffledGeometric(recipe.scaleSpread);
    shifts = new double[columns];
    double[] variances = new double[columns];
    for (int column = 0; column < columns; column++) {
      variances[column] = deviations[column] * deviations[column];
    }
    if (dense) {
      rotateVariances(variances);
    }
    for (int column = 0; column < columns; column++) {
      shifts[column] =
          recipe.means * (2 * random.nextDouble() - 1) * StrictMath.sqrt(variances[column]);
    }
    margins = new double[recipe.loss == Loss.MULTINOMIAL ? recipe.classes : 1];
    directions = new double[margins.length][columns];
    for (double[] direction : directions) {
      for (int column = 0; column < columns; column++) {
        direction[column] = gaussian();
      }
      normalise(direction, MARGIN_DEVIATION / StrictMath.sqrt(recipe.density));
    }
  }

  /** Makes the buffer hold the next row alone, and returns its label. */
  public double next(SparseRows row) {
    row.clear();
    for (long column = gap(); column < recipe.columns; column += 1 + gap()) {
      row.add((int) column, gaussian());
    }
    row.endRow();
    for (int output = 0; output < margins.length; output++) {
      double margin = 0;
      for (int k = 0; k < row.size; k++) {
        margin += directions[output][row.indices[k]] * row.values[k];
      }
      margins[output] = margin;
    }
    for (int k = 0; k < row.size; k++) {
      row.values[k] *= deviations[row.indices[k]];
    }
    if (dense) {
      rotate(row.values, row.size);
    }
    for (int k = 0; k < row.size; k++) {
      double value = scales[row.indices[k]] * (row.values[k] + shifts[row.indices[k]]);
      row.values[k] = recipe.floats ? (float) value : value;
    }
    return label();
  }

  private double label() {
    if (!recipe.loss.hasClasses()) {
      return margins[0] + gaussian();
    }
    if (recipe.loss == Loss.LOGISTIC) {
      return random.nextDouble() * (1 + StrictMath.exp(-margins[0])) < 1 ? 1 : 0;
    }
    // The largest margin after Gumbel noise is a draw from the softmax, and cannot overflow.
    int best = 0;
    for (int output = 0; output < margins.length; output++) {
      margins[output] -= StrictMath.log(-StrictMath.log(random.nextDouble()));
      best = margins[output] > margins[best] ? output : best;
    }
    return best;
  }

  /** The zeros before the next stored cell, which are geometrically distributed. */
  private int gap() {
    return dense ? 0 : (int) (StrictMath.log(1 - random.nextDouble()) / logOfGapChance);
  }

  /** Turns pairs of columns by 45° at doubling distances: orthogonal, and n log n for any width. */
  private static void rotate(double[] values, int length) {
    for (int distance = 1; distance < length; distance *= 2) {
      for (int start = 0; start + distance < length; start += 2 * distance) {
        for (int i = start; i < Math.min(start + distance, length - distance); i++) {
          double a = values[i];
          double b = values[i + distance];
          values[i] = HALF_ROOT * (a + b);
          values[i + distance] = HALF_ROOT * (a - b);
        }
      }
    }
  }

  /** Each pair that {@link #rotate} turns comes from separate columns, and so is uncorrelated. */
  private static void rotateVariances(double[] variances) {
    for (int distance = 1; distance < variances.length; distance *= 2) {
      for (int i = 0; i + distance < variances.length; i++) {
        if ((i & distance) == 0) {
          variances[i] = (variances[i] + variances[i + distance]) / 2;
          variances[i + distance] = variances[i];
        }
      }
    }
  }

  /** Values from 1/√ratio to √ratio. */
  private double[] shuffledGeometric(double ratio) {
    double[] values = new double[recipe.columns];
    for (int i = 0; i < values.length; i++) {
      int other = random.nextInt(i + 1);
      values[i] = values[other];
      values[other] =
          values.length == 1 ? 1 : StrictMath.pow(ratio, i / (values.length - 1.0) - 0.5);
    }
    return values;
  }

  private static void normalise(double[] values, double length) {
    double squares = 0;
    for (double value : values) {
      squares += value * value;
    }
    double factor = length / StrictMath.sqrt(squares);
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** Marsaglia's polar method. */
  private double gaussian() {
    double spare = spareGaussian;
    if (!Double.isNaN(spare)) {
      spareGaussian = Double.NaN;
      return spare;
    }
    double x;
    double y;
    double square;
    do {
      x = 2 * random.nextDouble() - 1;
      y = 2 * random.nextDouble() - 1;
      square = x * x + y * y;
    } while (square >= 1 || x == 0 || y == 0);
    double factor = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
    spareGaussian = y * factor;
    return x * factor;
  }
}

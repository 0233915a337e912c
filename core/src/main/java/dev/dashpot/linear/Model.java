package dev.dashpot.linear;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.loss.ClassLoss;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.internal.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Coefficients, intercepts and classes. Immutable and safe to share. Predictions run on the calling
 * thread, and throw {@link IllegalArgumentException} for a wrong width or for a cell that is not
 * finite.
 */
public final class Model {
  private final Loss loss;
  private final LossFunction function;
  private final int columns;
  private final Coefficients coefficients;
  private final double[] classes;
  private final RowScores scores;

  Model(Loss loss, int columns, Coefficients coefficients, double[] classes) {
    this.loss = loss;
    function = loss.function().withClasses(classes);
    this.columns = columns;
    this.coefficients = coefficients;
    this.classes = classes;
    scores = new RowScores(coefficients, columns);
  }

  /**
   * Returns a model from copies of its numbers.
   *
   * @param coefficients one row for each class under multinomial loss, and otherwise a single row
   * @param intercepts one for each row of coefficients
   * @param classes ascending: none for squared loss, two for logistic
   * @throws IllegalArgumentException if the shapes disagree or a number is not finite
   */
  public static Model of(
      Loss loss, double[][] coefficients, double[] intercepts, double[] classes) {
    boolean fits = loss.function().allowsClasses(classes.length);
    int outputs = fits ? loss.function().withClasses(classes).outputs() : 0;
    boolean agree = fits && coefficients.length == outputs && intercepts.length == outputs;
    String shapes =
        "%s loss does not go with %s classes, %s rows of coefficients and %s intercepts";
    require(agree, shapes, loss.id(), classes.length, coefficients.length, intercepts.length);
    for (int k = 0; k < classes.length; k++) {
      boolean ascends = Double.isFinite(classes[k]) && (k == 0 || classes[k] > classes[k - 1]);
      require(ascends, "class %s is %s, but classes must be finite and ascending", k, classes[k]);
    }
    int columns = coefficients[0].length;
    double[][] vectors = new double[outputs][];
    for (int k = 0; k < outputs; k++) {
      Inputs.oneEach("coefficients in row " + k, coefficients[k], columns, "columns");
      boolean finite = Arrays.stream(coefficients[k]).allMatch(Double::isFinite);
      String message = "row %s of the coefficients, or its intercept, is not finite";
      require(finite && Double.isFinite(intercepts[k]), message, k);
      vectors[k] = Arrays.copyOf(coefficients[k], Kernel.pitch(columns));
    }
    double[] labels = Arrays.stream(classes).map(label -> label + 0.0).toArray();
    return new Model(loss, columns, new Coefficients(vectors, intercepts.clone()), labels);
  }

  /** Returns the loss that the model was fitted under, which decides what it predicts. */
  public Loss loss() {
    return loss;
  }

  /** Returns the width of the matrices that the model takes. */
  public int columns() {
    return columns;
  }

  /** Returns the margins in a row: one for each class under multinomial loss, and otherwise 1. */
  public int outputs() {
    return coefficients.biases.length;
  }

  /** Returns the labels, ascending, so the positive one is last. It is empty for squared loss. */
  public double[] classes() {
    return classes.clone();
  }

  /**
   * Returns a copy of w.
   *
   * @throws IllegalStateException under multinomial loss, which has one for each class
   */
  public double[] coefficients() {
    return coefficients(onlyOutput());
  }

  /** Returns a copy of the w of one of the {@link #outputs}, from 0 in the classes' order. */
  public double[] coefficients(int output) {
    return Arrays.copyOf(coefficients.vectors[output], columns);
  }

  /**
   * Returns b, which is 0 if none was fitted.
   *
   * @throws IllegalStateException under multinomial loss, which has one for each class
   */
  public double intercept() {
    return intercept(onlyOutput());
  }

  /** Returns one output's b. A fit leaves those of the classes summing to 0. */
  public double intercept(int output) {
    return coefficients.biases[output];
  }

  private int onlyOutput() {
    if (outputs() > 1) {
      throw new IllegalStateException(
          "a multinomial model has coefficients for each class: say which, from 0 to "
              + (outputs() - 1));
    }
    return 0;
  }

  /**
   * Returns z = row·w + b, with no allocation and with the bits of {@link #margins(Matrix)}.
   *
   * @throws IllegalStateException under multinomial loss: use {@link #margins(double[], int, int,
   *     double[])}
   */
  public double margin(double[] row) {
    if (row.length != columns) {
      throw Checks.refusal("the row has %s columns, but the model has %s", row.length, columns);
    }
    return scores.dense(row, 0, onlyOutput());
  }

  /**
   * As {@link #margin(double[])}, for a row that has these values in these columns, in any order.
   */
  public double margin(int[] columnIndices, double[] values) {
    Inputs.oneEach("values", values, columnIndices.length, "column indices");
    return scores.sparse(columnIndices, values, 0, values.length, 0, onlyOutput());
  }

  /**
   * Writes the margins of rows [firstRow, firstRow + rows) of flat row-major values to the start of
   * {@code out}, with {@link #outputs} for each row. It allocates nothing.
   */
  public void margins(double[] values, int firstRow, int rows, double[] out) {
    scores.dense(values, firstRow, rows, out);
  }

  /** As {@link #margins(double[], int, int, double[])}, for the arrays of a sparse matrix. */
  public void margins(
      int[] rowStarts, int[] columnIndices, double[] values, int firstRow, int rows, double[] out) {
    scores.sparse(rowStarts, columnIndices, values, firstRow, rows, out);
  }

  /**
   * Replaces the margins of the first so many rows by their {@linkplain #probabilities(Matrix)
   * probabilities}, with no allocation.
   *
   * @throws IllegalStateException if the model is no classifier
   */
  public void toProbabilities(double[] margins, int rows) {
    ClassLoss classifier = classifier();
    scores.checkRange(0, rows, Integer.MAX_VALUE, margins);
    for (int row = 0; row < rows; row++) {
      classifier.toProbabilities(margins, row * outputs());
    }
  }

  private ClassLoss classifier() {
    if (function instanceof ClassLoss classifier) {
      return classifier;
    }
    throw new IllegalStateException("a model with " + loss.id() + " loss has no probabilities");
  }

  /** Returns z = x·w + b, row by row, with {@link #outputs} for each. */
  public double[] margins(Matrix x) {
    return margins(x, null);
  }

  /** Returns the margins with each row's offset added, unless the offsets are null. */
  public double[] margins(Matrix x, double @Nullable [] offsets) {
    return Predictions.margins(coefficients, columns, x, offsets);
  }

  /**
   * Returns each row's probability of the positive class or, under multinomial loss, of every
   * class.
   *
   * @throws IllegalStateException under squared loss
   */
  public double[] probabilities(Matrix x) {
    return probabilities(x, null);
  }

  /** As {@link #probabilities(Matrix)}, with offsets. */
  public double[] probabilities(Matrix x, double @Nullable [] offsets) {
    double[] margins = margins(x, offsets);
    toProbabilities(margins, x.rows());
    return margins;
  }

  /** Returns each row's margin or, for a classifier, its likeliest class, the first of any tie. */
  public double[] predict(Matrix x) {
    return predict(x, null);
  }

  /** As {@link #predict(Matrix)}, with offsets. */
  public double[] predict(Matrix x, double @Nullable [] offsets) {
    double[] margins = margins(x, offsets);

    double[] labels = outputs() == 1 ? margins : new double[x.rows()];
    Arrays.setAll(labels, row -> function.predict(margins, row * outputs()));
    return labels;
  }

  /**
   * Compares the predictions with labels, counting each row once.
   *
   * @throws IllegalArgumentException if a label is not finite, or is not one of the classes
   */
  public Metrics metrics(Matrix x, double[] y) {
    return metrics(x, y, null);
  }

  /** As {@link #metrics(Matrix, double[])}, with offsets. */
  public Metrics metrics(Matrix x, double[] y, double @Nullable [] offsets) {
    Scorer scorer = new Scorer(this, function, Integer.MAX_VALUE);
    scorer.add(x, y, offsets);
    return scorer.metrics();
  }

  /** Returns a new scorer, for metrics on rows that arrive in batches. */
  public Scorer scorer() {
    return new Scorer(this, function, Scorer.EXACT_ROWS);
  }
}

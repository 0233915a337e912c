package dev.dashpot.linear;

import dev.dashpot.linear.loss.ClassLoss;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.internal.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gathers {@link Metrics} over batches of rows, in bounded memory, for one thread. Past 2²⁰ rows
 * the AUC counts margins that agree to about three digits as tied; all else stays exact.
 */
public final class Scorer {
  /** The scores of so many rows take as much memory as the histogram that replaces them. */
  static final int EXACT_ROWS = 1 << Ranking.BIN_BITS;

  private final Model model;
  private final LossFunction function;
  private final double[] classes;
  private final Ranking ranking;
  private long rows;
  private long correct;
  private double loss;
  private double mean;
  private double spread;

  Scorer(Model model, LossFunction function, int exactRows) {
    this.model = model;
    this.function = function;
    classes = model.classes();
    ranking = new Ranking(exactRows);
  }

  /**
   * Scores a batch. The offsets may be null.
   *
   * @throws IllegalArgumentException as {@link Model#metrics} does, with nothing of the batch
   *     counted
   */
  public void add(Matrix x, double[] y, double @Nullable [] offsets) {
    Inputs.oneEach("labels", y, x.rows(), "rows");
    Inputs.usable("label", y);
    for (int row = 0; classes.length > 0 && row < y.length; row++) {
      if (Arrays.binarySearch(classes, y[row] + 0.0) < 0) {
        String message = "the label of row %s is %s, which is not one of the model's classes";
        throw Checks.refusal(message, row, y[row]);
      }
    }
    double[] margins = model.margins(x, offsets);
    int outputs = model.outputs();
    for (int row = 0; row < y.length; row++) {
      rows++;
      double predicted = function.predict(margins, row * outputs);
      if (!(function instanceof ClassLoss classifier)) {
        loss += (predicted - y[row]) * (predicted - y[row]);
        // Welford's update, which does not cancel when the mean is large.
        double before = y[row] - mean;
        mean += before / rows;
        spread += before * (y[row] - mean);
        continue;
      }
      loss += classifier.logLoss(margins, row * outputs, y[row]);
      correct += predicted == y[row] ? 1 : 0;
      if (classes.length == 2) {
        ranking.add(
            classifier.classOf(y[row]),
            outputs == 1 ? margins[row] : margins[2 * row + 1] - margins[2 * row]);
      }
    }
  }

  /** Returns the metrics of all rows so far. */
  public Metrics metrics() {
    double none = Double.NaN;
    return classes.length == 0
        ? new Metrics(
            rows, Math.sqrt(loss / rows), spread > 0 ? 1 - loss / spread : none, none, none, none)
        : new Metrics(rows, none, none, loss / rows, (double) correct / rows, ranking.area());
  }
}

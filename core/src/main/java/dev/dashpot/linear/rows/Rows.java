package dev.dashpot.linear.rows;

import dev.dashpot.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/** A matrix with its labels, weights and offsets. All are borrowed. */
public final class Rows implements RowSource {
  public final Matrix x;
  public final double[] labels;
  public final double @Nullable [] weights;
  public final double @Nullable [] offsets;

  /** Reads none of the arrays. Null weights are all 1, and null offsets all 0. */
  public Rows(Matrix x, double[] labels, double @Nullable [] weights, double @Nullable [] offsets) {
    Inputs.oneEach("labels", labels, x.rows(), "rows");
    Inputs.oneEach("weights", weights, x.rows(), "rows");
    Inputs.oneEach("offsets", offsets, x.rows(), "rows");
    this.x = x;
    this.labels = labels;
    this.weights = weights;
    this.offsets = offsets;
  }

  /** Returns whether a row has weight. */
  public boolean counts(int row) {
    return weights == null || weights[row] > 0;
  }

  public Rows withWeights(double[] weights) {
    return new Rows(x, labels, weights, offsets);
  }

  @Override
  public double[] run(Reduction reduction) {
    return reduction.over(this);
  }
}

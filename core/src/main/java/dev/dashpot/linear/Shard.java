package dev.dashpot.linear;

import dev.dashpot.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Rows with their labels, weights and offsets: all of a problem, or one of its {@link Partitions}.
 * It is safe to share while its arrays stay unchanged.
 */
public final class Shard {
  final Matrix x;
  final double[] labels;
  final double @Nullable [] weights;
  final double @Nullable [] offsets;

  private Shard(
      Matrix x, double[] labels, double @Nullable [] weights, double @Nullable [] offsets) {
    this.x = x;
    this.labels = labels;
    this.weights = weights;
    this.offsets = offsets;
  }

  /**
   * Borrows the arrays, without reading them. Null weights are all 1, and null offsets all 0.
   *
   * @throws IllegalArgumentException unless each array has one entry for each row
   */
  public static Shard of(
      Matrix x, double[] labels, double @Nullable [] weights, double @Nullable [] offsets) {
    Inputs.oneEach("labels", labels, x.rows(), "rows");
    Inputs.oneEach("weights", weights, x.rows(), "rows");
    Inputs.oneEach("offsets", offsets, x.rows(), "rows");
    return new Shard(x, labels, weights, offsets);
  }

  Shard withWeights(double[] weights) {
    return of(x, labels, weights, offsets);
  }
}

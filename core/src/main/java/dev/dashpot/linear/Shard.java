package dev.dashpot.linear;

import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Rows with their labels, weights and offsets: all of a problem, or one of its {@link Partitions}.
 * It is safe to share while its arrays stay unchanged. Between the calls of a {@link Pass} they may
 * be refilled.
 */
public final class Shard {
  final Rows rows;

  private Shard(Rows rows) {
    this.rows = rows;
  }

  /**
   * Borrows the arrays, without reading them. Null weights are all 1, and null offsets all 0.
   *
   * @throws IllegalArgumentException unless each array has one entry for each row
   */
  public static Shard of(
      Matrix x, double[] labels, double @Nullable [] weights, double @Nullable [] offsets) {
    return new Shard(new Rows(x, labels, weights, offsets));
  }
}

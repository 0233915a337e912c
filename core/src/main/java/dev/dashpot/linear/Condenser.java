package dev.dashpot.linear;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.linear.hessian.ScatterSweep;
import dev.dashpot.linear.rows.Rows;

/**
 * A sweep that condenses any number of rows into 2·(columns + 1), on which squared loss is the same
 * function of the coefficients, up to rounding. They have the same total weight, means and
 * covariances, so they serve every penalty, with or without standardisation and an intercept.
 *
 * <p>It works by QR, at about columns² multiply-adds for each row, sparse or not. A result holds
 * about as many numbers. The cells and labels are not checked.
 */
public final class Condenser extends Sweep {
  private final ScatterSweep scatter;

  private Condenser(int columns) {
    scatter = new ScatterSweep(columns);
  }

  /** Returns the sweep for shards of this width. */
  public static Condenser of(int columns) {
    require(columns >= 0, "columns is %s, but cannot be negative", columns);
    return new Condenser(columns);
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the shard has another width, or offsets
   */
  @Override
  public double[] over(Shard shard) {
    int columns = shard.rows.x.columns();
    require(
        columns == scatter.columns, "the shard has %s columns, not %s", columns, scatter.columns);
    require(shard.rows.offsets == null, "the shard has offsets: subtract them from its labels");
    return scatter.over(shard.rows);
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    return scatter.merge(first, second);
  }

  /** Returns the rows that stand for those of a result, merged or not. */
  public Shard rows(double[] result) {
    require(result.length == scatter.length, "the array is not a result of this sweep");
    Rows rows = scatter.standIns(result);
    return Shard.of(rows.x, rows.labels, rows.weights, null);
  }
}

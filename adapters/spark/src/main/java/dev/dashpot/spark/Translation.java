package dev.dashpot.spark;

import dev.dashpot.linear.Model;
import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.param.shared.HasMaxIter;
import org.apache.spark.ml.param.shared.HasTol;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * What an estimator's parameters ask of the core on one set of rows, and the way back from the
 * core's model to MLlib's.
 *
 * @param <M> the class of MLlib's model
 */
abstract class Translation<M extends org.apache.spark.ml.Model<M>> {
  final Profile rows;
  final double tolerance;
  final boolean hasLimit;
  final List<String> warnings = new ArrayList<>();

  <P extends HasTol & HasMaxIter> Translation(P params, Profile rows) {
    tolerance = params.getTol();
    hasLimit = params.isSet(params.maxIter());
    this.rows = rows;
  }

  /** Returns the outcome if it needs no solver. */
  abstract @Nullable Outcome<M> obvious();

  /** Returns the problem without its penalty. This takes a round. */
  abstract Problem problem(Partitions partitions);

  abstract Penalty penalty();

  abstract int iterations();

  /** Returns how many coefficients each column has. */
  abstract int outputs();

  abstract M toMllib(Model fitted);

  /** Gives a model its summary, from F at each iteration. */
  abstract void summarise(M model, Dataset<?> data, double[] objectives);

  /** Returns the outcome of a model whose loss is 0. */
  final Outcome<M> lossless(M model, Status status, String warning) {
    return new Outcome<>(this, model, status, 0, List.of(0.0), List.of(warning));
  }

  /**
   * Applies MLlib's rule that a constant column gets no coefficient. The core agrees where there is
   * an intercept, but would otherwise let such a column act as one.
   */
  final Bounds pinConstants(Bounds bounds, boolean intercept) {
    int[] constant = intercept ? new int[0] : rows.constantColumns();
    if (constant.length > 0) {
      warnings.add(
          "Column "
              + constant[0]
              + (constant.length > 1 ? " and " + (constant.length - 1) + " more are" : " is")
              + " constant. As in MLlib, a constant column gets a coefficient of 0 even without an intercept: set fitIntercept instead.");
    }
    Arrays.stream(constant).forEach(bounds::fixNearestZero);
    return bounds;
  }
}

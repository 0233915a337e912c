package dev.dashpot.linear.path;

import dev.dashpot.linear.lasso.GramRoute;
import dev.dashpot.linear.lasso.GramSource;
import dev.dashpot.linear.lasso.NormalEquations;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.threads.Workers;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations of each fold, from one read of the rows in all. Their sum is the whole
 * problem's, and that less one fold's is a training set's. Folds that are too many to keep are read
 * once more.
 */
final class FoldEquations {
  /** The kept matrices may take 64 MB, or this share of the data. */
  private static final double SMALL = 1 << 23;

  private static final double SHARE = 0.25;

  private final Specification problem;
  private final IntFunction<Specification> folds;
  private final @Nullable NormalEquations[] kept;
  private @Nullable GramSource source;
  private @Nullable NormalEquations whole;

  /** A fold is the problem with a weight of 0 on all other rows. */
  FoldEquations(Specification problem, int count, IntFunction<Specification> folds) {
    this.problem = problem;
    this.folds = folds;
    kept = new NormalEquations[count];
  }

  boolean keepsAll() {
    double width = problem.layout().width();
    return kept.length * width * width <= Math.max(SMALL, SHARE * problem.labels.cells());
  }

  private synchronized GramSource source(Workers workers, Limits limits) {
    source = source != null ? source : GramSource.open(problem, workers, limits);
    return source;
  }

  private synchronized NormalEquations whole(Workers workers, Limits limits) {
    if (whole == null) {
      GramSource opened = source(workers, limits);
      limits.spend(1);
      NormalEquations sum = null;
      for (int fold = 0; fold < kept.length; fold++) {
        NormalEquations part = opened.take(folds.apply(fold), workers, Limits.NONE);
        kept[fold] = keepsAll() ? part : null;
        sum = sum == null ? part : sum.plus(1, part);
      }
      whole = sum;
    }
    return Objects.requireNonNull(whole);
  }

  /** Returns what the path needs that leaves out a fold, or none if that is −1. */
  Training without(int fold) {
    return new Training(fold);
  }

  /** It belongs to one thread. */
  final class Training implements GramRoute.Equations {
    private final int fold;
    private @Nullable NormalEquations heldOut;
    private @Nullable NormalEquations rows;

    private Training(int fold) {
      this.fold = fold;
    }

    @Override
    public GramSource source(Workers workers, Limits limits) {
      return FoldEquations.this.source(workers, limits);
    }

    @Override
    public NormalEquations rows(Workers workers, Limits limits) {
      if (rows == null) {
        NormalEquations all = whole(workers, limits);
        heldOut =
            fold < 0
                ? null
                : kept[fold] != null
                    ? kept[fold]
                    : source(workers, limits).take(folds.apply(fold), workers, limits);
        rows = heldOut == null ? all : all.plus(-1, heldOut);
      }
      return rows;
    }

    /** Returns a model's mean loss on the fold, or NaN if that takes a pass. */
    double heldOutLoss(double[] model) {
      return heldOut == null
          ? Double.NaN
          : source(Workers.SERIAL, Limits.NONE).loss(heldOut, model);
    }
  }
}

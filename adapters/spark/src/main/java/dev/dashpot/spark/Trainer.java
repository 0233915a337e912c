package dev.dashpot.spark;

import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.ml.Model;

/** Runs the core's solver on some rows, within MLlib's limit on iterations. */
record Trainer(Partitions rows, int threads) {
  static final double DEFAULT_TOLERANCE = 1e-10;
  static final int DEFAULT_ITERATIONS = 1000;

  /** An iteration may take many passes, so a fit without a limit of the user's stops here. */
  private static final int DEFAULT_PASSES = 1000;

  <M extends Model<M>> Outcome<M> fit(Translation<M> one) {
    Outcome<M> obvious = one.obvious();
    if (obvious != null) {
      return obvious;
    }
    History history = new History(one.iterations());
    Problem problem = problem(one).withL1(one.penalty().l1()).withL2(one.penalty().l2());
    return outcome(one, problem.fit(solver(one).withListener(history::add)), history);
  }

  /**
   * Fits translations that differ only in their penalty, strongest first, each from the last one's
   * model. That start may only save time, so a fit that does not converge is made again without it.
   */
  List<Outcome<?>> path(List<Translation<?>> all) {
    Translation<?> first = all.get(0);
    if (all.size() == 1 || first.obvious() != null) {
      return all.stream().<Outcome<?>>map(this::fit).toList();
    }
    List<History> histories = all.stream().map(one -> new History(one.iterations())).toList();
    AtomicInteger done = new AtomicInteger();
    List<Fit> fits =
        problem(first)
            .path(
                all.stream().map(Translation::penalty).toList(),
                solver(first).withListener(step -> histories.get(done.get()).add(step)),
                done::incrementAndGet);
    List<Outcome<?>> outcomes = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Outcome<?> warm = outcome(all.get(i), fits.get(i), histories.get(i));
      outcomes.add(warm.status() == Status.CONVERGED ? warm : fit(all.get(i)));
    }
    return outcomes;
  }

  private Problem problem(Translation<?> translation) {
    return translation.problem(rows).withThreads(threads);
  }

  private static Solver solver(Translation<?> translation) {
    return Solver.create()
        .withTolerance(translation.tolerance)
        .withMaxPasses(translation.hasLimit ? Integer.MAX_VALUE : DEFAULT_PASSES);
  }

  private static <M extends Model<M>> Outcome<M> outcome(
      Translation<M> translation, Fit fit, History history) {
    Result result = fit.result();
    if (result.status() == Status.CANCELLED && Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the fit was interrupted");
    }
    // Otherwise only the history cancels a run.
    Status status = result.status() == Status.CANCELLED ? Status.PASS_LIMIT : result.status();
    List<Double> objectives = history.endingWith(result.objective());
    List<String> warnings = new ArrayList<>(translation.warnings);
    warnings.addAll(result.warnings());
    if (status != Status.CONVERGED) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The fit ended as %s after %d iterations, with a gap of %.1e. %s",
              status.id(),
              objectives.size() - 1,
              result.gap(),
              advice(status)));
    }
    return new Outcome<>(
        translation, translation.toMllib(fit.model()), status, result.gap(), objectives, warnings);
  }

  /** The core's advice, in the names of MLlib's parameters. */
  private static String advice(Status status) {
    return switch (status) {
      case PASS_LIMIT -> "Raise maxIter, or loosen tol.";
      case UNBOUNDED ->
          "The classes are separable, so coefficients grow without limit. Set regParam above 0.";
      case STALLED ->
          "Rounding is the limit: loosen tol, raise regParam, or drop nearly collinear columns.";
      default -> status.advice();
    };
  }
}

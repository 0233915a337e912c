package dev.dashpot.cli.fit;

import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Listener;
import dev.dashpot.solver.Solver;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What {@code fit} computes for some flags, cut into phases and without any output: one fit, a path
 * or a cross-validation.
 *
 * @param seed draws the folds
 */
public record PhasedFit(Solver solver, PathOptions path, long seed) {
  /** The fit, or a path's chosen one, with the warnings of both and the time of all. */
  public record Outcome(Fit fit, List<String> warnings, double seconds) {}

  /** Runs it, and names the phase of each stretch of time as that ends. */
  public Outcome run(Problem problem, Consumer<String> ended) {
    return path.isWanted() ? fitPath(problem, ended) : fitOnce(problem, ended);
  }

  private Outcome fitOnce(Problem problem, Consumer<String> ended) {
    AtomicBoolean begun = new AtomicBoolean();
    Listener listener =
        iteration -> {
          ended.accept(begun.getAndSet(true) ? "iterations" : "set-up");
          return true;
        };
    Fit fit = problem.fit(solver.withListener(listener));
    ended.accept(begun.get() ? "finish" : "set-up");
    return new Outcome(fit, fit.warnings(), fit.result().seconds());
  }

  private Outcome fitPath(Problem problem, Consumer<String> ended) {
    long started = System.nanoTime();
    List<Penalty> penalties = path.penalties(problem);
    ended.accept("penalties");
    AtomicInteger fits = new AtomicInteger();
    Runnable afterEachFit =
        () -> ended.accept(fits.getAndIncrement() < penalties.size() ? "path" : "folds");
    PenaltyPath fitted = path.fit(problem, penalties, seed, solver, afterEachFit, started);
    ended.accept(path.isValidated() ? "folds" : "path");
    Fit fit = fitted.chosenFit();
    return new Outcome(
        fit,
        Stream.concat(fitted.warnings().stream(), fit.warnings().stream()).toList(),
        fitted.seconds());
  }
}

package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.options.Values;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Solver;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that fit a range of penalties, and choose among them. */
public final class PathOptions implements FlagGroup {
  static final String HEADING = "Paths and cross-validation";

  @Option(names = "--path", description = "Fit a range of penalties, strongest first.")
  boolean path;

  @Option(
      names = "--cv",
      paramLabel = "FOLDS",
      converter = Values.Several.class,
      description = "Fit the path, and choose the penalty by cross-validation.")
  @Nullable Integer folds;

  @Option(
      names = "--penalties",
      paramLabel = "N",
      converter = Values.Several.class,
      description = "The length of the path. Default: ${DEFAULT-VALUE}.")
  int count = 50;

  @Option(
      names = "--l1-ratio",
      paramLabel = "X",
      converter = Values.Share.class,
      description = "l1 / (l1 + l2) on the path: 1 is the lasso (the default), 0 is ridge.")
  double l1Ratio = 1;

  @Option(
      names = "--one-se",
      description = "Choose the strongest penalty within one standard error of the best.")
  boolean withinOneError;

  /** How a command ends with wrong usage if the user typed any of the flags. */
  public interface Refusal {
    /** The message is the flag, and then the reason. */
    void refuse(String reason, String... flags);
  }

  @Override
  public String heading() {
    return HEADING;
  }

  /** Whether there is a path to fit. */
  boolean isWanted() {
    return path || isValidated();
  }

  /** Whether the path is cross-validated. */
  public boolean isValidated() {
    return folds != null;
  }

  /** Whether the path brings an l1 penalty. */
  public boolean hasL1() {
    return isWanted() && l1Ratio > 0;
  }

  /** Refuses the flags that contradict a path, or that need one. */
  public void check(Refusal command) {
    if (isWanted()) {
      command.refuse("cannot go with --path or --cv, which set it: use --l1-ratio", "--l1", "--l2");
    } else {
      command.refuse("needs --path or --cv", "--penalties", "--l1-ratio");
    }
    if (!isValidated()) {
      command.refuse("needs --cv", "--one-se");
    }
  }

  /** The penalties of the path, strongest first. Finding the strongest takes a fit. */
  List<Penalty> penalties(Problem problem) {
    return problem.penalties(count, l1Ratio);
  }

  /** Finds the penalties and fits them, with a progress bar. */
  PenaltyPath fit(Problem problem, long seed, Solver solver) {
    long started = System.nanoTime();
    List<Penalty> penalties = penalties(problem);
    try (Progress bar =
        folds == null
            ? new Progress("Path", penalties.size())
            : new Progress("Cross-validating", (folds + 1L) * penalties.size())) {
      return fit(problem, penalties, seed, solver, bar::step, started);
    }
  }

  /** Fits the penalties on all rows, and then without each fold, which the seed draws. */
  PenaltyPath fit(
      Problem problem,
      List<Penalty> penalties,
      long seed,
      Solver solver,
      Runnable afterEachFit,
      long started) {
    if (folds == null) {
      var fits = problem.path(penalties, solver, afterEachFit);
      return PenaltyPath.of(penalties, fits, secondsSince(started));
    }
    var validation = problem.crossValidate(penalties, folds, seed, solver, afterEachFit);
    return PenaltyPath.of(validation, withinOneError, secondsSince(started));
  }

  private static double secondsSince(long started) {
    return (System.nanoTime() - started) / 1e9;
  }
}

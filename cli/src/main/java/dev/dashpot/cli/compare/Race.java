package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.Trace;
import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.cli.timing.Rounds;
import dev.dashpot.cli.timing.WarmUp;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Listener;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Status;
import java.util.List;
import java.util.function.Function;

/**
 * Times each entrant from the same start to the same line: a true gap within the tolerance. The
 * times include each one's set-up, such as estimating L or building a mass.
 */
final class Race {
  // Enough to get past the estimate of L and μ, into each method's own loop.
  private static final int LEAST_ITERATIONS = 10;
  private static final double WARM_UP_TURN_SECONDS = 0.05;
  // One pause of the machine can double a short run, so those are repeated.
  private static final int MOST_ROUNDS = 5;
  private static final double SHORT_RUN_SECONDS = 0.25;

  private final Problem problem;
  private final List<Entrant> entrants;
  private final FinishLine line;

  Race(Problem problem, List<Entrant> entrants, FinishLine line) {
    this.problem = problem;
    this.entrants = entrants;
    this.line = line;
  }

  /** Warms the JVM for at most about so long, then returns each entrant's median run. */
  List<Run> run(double warmUpSeconds) {
    warmUp(warmUpSeconds);
    try (Progress bar = new Progress("Racing", entrants.size())) {
      Function<Entrant, Run> turn =
          entrant -> {
            Run run = time(entrant, Double.POSITIVE_INFINITY, bar);
            bar.update(entrants.indexOf(entrant) + 1, entrants.size());
            return run;
          };
      return Rounds.interleave(entrants, turn, Race::wantsMore).stream().map(Race::median).toList();
    }
  }

  /** Goes round all entrants, by the very code that will time them. */
  private void warmUp(double mostSeconds) {
    try (Progress bar = new Progress("Warming up", -1)) {
      WarmUp.untilCalm(
          () -> {
            for (Entrant entrant : entrants) {
              time(entrant, WARM_UP_TURN_SECONDS, bar);
              bar.step();
            }
          },
          mostSeconds);
    }
  }

  private static boolean wantsMore(List<Run> runs) {
    return runs.size() < MOST_ROUNDS && median(runs).last().seconds() < SHORT_RUN_SECONDS;
  }

  private static Run median(List<Run> runs) {
    return Rounds.median(runs, run -> run.last().seconds());
  }

  private Run time(Entrant entrant, double mostSeconds, Progress bar) {
    Trace trace = new Trace();
    Listener referee =
        iteration -> {
          trace.add(iteration);
          bar.show();
          return line.proceed(iteration)
              && (iteration.index() < LEAST_ITERATIONS || iteration.seconds() < mostSeconds);
        };
    Result result = problem.fit(entrant.solver().withListener(referee)).result();
    // What a solver does after it has been stopped at the line is no part of its time.
    boolean stopped = result.status() == Status.CANCELLED;
    if (!stopped || trace.points().isEmpty()) {
      trace.end(result);
    }
    List<Trace.Point> points =
        trace.points().stream()
            .map(
                p ->
                    new Trace.Point(
                        p.iteration(),
                        p.passes(),
                        p.seconds(),
                        p.objective(),
                        line.gap(p.objective())))
            .toList();
    return new Run(
        entrant, result, points, line.isReachedBy(points.get(points.size() - 1).objective()));
  }
}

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
import dev.dashpot.threads.Workers;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Takes each entrant from the same start to the same line: a true gap within the tolerance. Passes
 * and times include each one's set-up, such as estimating L or building a mass.
 */
final class Race {
  // Enough to get past the estimate of L and μ, into each method's own loop.
  private static final int LEAST_ITERATIONS = 10;
  private static final double WARM_UP_TURN_SECONDS = 0.05;
  // One pause of the machine can double a short run, so those are repeated.
  private static final int MOST_ROUNDS = 5;
  private static final double SHORT_RUN_SECONDS = 0.25;

  private final Problem problem;
  private final Track track;
  private final double[] optimum;
  private final List<Entrant> entrants;

  Race(Problem problem, Track track, double[] optimum, List<Entrant> entrants) {
    this.problem = problem;
    this.track = track;
    this.optimum = optimum;
    this.entrants = entrants;
  }

  /**
   * Goes round each method and mass, by the very code that will time them, for at most about so
   * long.
   */
  void warmUp(double mostSeconds) {
    Set<List<Object>> seen = new HashSet<>();
    List<Entrant> kinds =
        entrants.stream().filter(one -> seen.add(List.of(one.method(), one.mass()))).toList();
    try (Progress bar = new Progress("Warming up", -1)) {
      WarmUp.untilCalm(
          () -> {
            for (Entrant entrant : kinds) {
              run(problem, entrant, WARM_UP_TURN_SECONDS, bar);
              bar.step();
            }
          },
          mostSeconds);
    }
  }

  /** Runs them one at a time. If it {@code repeats} short runs, each entrant's median counts. */
  List<Run> inTurn(boolean repeats, Progress bar) {
    Set<Entrant> begun = Collections.newSetFromMap(new IdentityHashMap<>());
    Function<Entrant, Run> turn =
        entrant -> {
          Run run = run(problem, entrant, Double.POSITIVE_INFINITY, bar);
          if (begun.add(entrant)) {
            bar.step();
          }
          return run;
        };
    return Rounds.interleave(entrants, turn, runs -> repeats && wantsMore(runs)).stream()
        .map(Race::median)
        .toList();
  }

  /** Runs several at once, on a thread each. The passes are the same, for the bits are. */
  List<Run> sideBySide(int threads, Progress bar) {
    Run[] runs = new Run[entrants.size()];
    Problem alone = problem.withThreads(1);
    new Workers(threads, Workers.DAEMONS)
        .run(
            runs.length,
            (index, worker) -> {
              runs[index] = run(alone, entrants.get(index), Double.POSITIVE_INFINITY, bar);
              bar.step();
            });
    return List.of(runs);
  }

  private static boolean wantsMore(List<Run> runs) {
    return runs.size() < MOST_ROUNDS && median(runs).last().seconds() < SHORT_RUN_SECONDS;
  }

  private static Run median(List<Run> runs) {
    return Rounds.median(runs, run -> run.last().seconds());
  }

  private Run run(Problem on, Entrant entrant, double mostSeconds, Progress bar) {
    Trace trace = new Trace(optimum);
    FinishLine line = track.newLine();
    Listener referee =
        iteration -> {
          trace.add(iteration);
          bar.show();
          return line.proceed(iteration)
              && (iteration.index() < LEAST_ITERATIONS || iteration.seconds() < mostSeconds);
        };
    Result result = on.fit(entrant.solver().withListener(referee)).result();
    // What a solver does after it has been stopped at the line is no part of its time.
    if (result.status() != Status.CANCELLED || trace.points().isEmpty()) {
      trace.end(result);
    }
    List<Trace.Point> points =
        trace.points().stream().map(point -> point.withGap(line.gap(point.objective()))).toList();
    boolean reached = line.isReachedBy(points.get(points.size() - 1).objective());
    return new Run(
        entrant,
        track,
        line,
        reached ? Status.CONVERGED : result.status(),
        result.algorithm(),
        result.mass(),
        points);
  }
}

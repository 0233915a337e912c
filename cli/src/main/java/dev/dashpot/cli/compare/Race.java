package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.Trace;
import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Listener;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * Times each entrant from the same start to the same line: a true gap within the tolerance. The
 * times include each one's set-up, such as estimating L or building a mass.
 */
final class Race {
  // Enough to get past the estimate of L and μ, into each method's own loop.
  private static final int LEAST_ITERATIONS = 10;
  private static final double WARM_UP_TURN_SECONDS = 0.05;
  // The compiler's time is booked when a method is done, and a vector loop can take most of this.
  private static final double CALM_SECONDS = 1;
  // One pause of the machine can double a short run, and the compiler any run. Those are repeated.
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

  /** Warms the JVM for at most about so long, then returns each entrant's fastest run. */
  List<Run> run(double warmUpSeconds) {
    warmUp(warmUpSeconds);
    List<Run> runs = new ArrayList<>();
    try (Progress bar = new Progress("Racing", entrants.size())) {
      for (Entrant entrant : entrants) {
        runs.add(time(entrant, Double.POSITIVE_INFINITY, bar));
        bar.step();
      }
      for (int round = 1; round < MOST_ROUNDS; round++) {
        runs.replaceAll(best -> retry(best, bar));
      }
    }
    return runs;
  }

  /** Goes round all entrants, by the very code that will time them, until the compiler rests. */
  private void warmUp(double mostSeconds) {
    JitClock all = new JitClock();
    JitClock lately = all;
    try (Progress bar = new Progress("Warming up", -1)) {
      do {
        for (Entrant entrant : entrants) {
          time(entrant, WARM_UP_TURN_SECONDS, bar);
          bar.step();
        }
        if (lately.seconds() >= CALM_SECONDS) {
          if (lately.wasCalm()) {
            return;
          }
          lately = new JitClock();
        }
      } while (all.seconds() < mostSeconds);
    }
  }

  private Run retry(Run best, Progress bar) {
    if (best.last().seconds() > SHORT_RUN_SECONDS && best.undisturbed()) {
      return best;
    }
    Run again = time(best.entrant(), Double.POSITIVE_INFINITY, bar);
    return again.last().seconds() < best.last().seconds() ? again : best;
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
    JitClock clock = new JitClock();
    Result result = problem.fit(entrant.solver().withListener(referee)).result();
    boolean undisturbed = clock.wasCalm();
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
                        p.iteration(), p.passes(), p.seconds(), p.objective(), line.gap(p.objective())))
            .toList();
    return new Run(
        entrant, result, points, line.isReachedBy(points.get(points.size() - 1).objective()), undisturbed);
  }
}

package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.Trace;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Schedule;
import java.util.Objects;

/** A method's proved bound, as a relative gap of one run on a smooth problem. */
final class Guarantee {
  private Guarantee() {}

  /** A theorem needs the textbook's steps and metric, and one L and μ from start to end. */
  static boolean covers(Run run) {
    Trace.State last = run.last().state();
    return run.entrant().method().schedule() != null
        && run.entrant().mass() == MassKind.IDENTITY
        && run.entrant().steps().areTextbook()
        && run.points().stream()
            .skip(1)
            .map(Trace.Point::state)
            .allMatch(
                state ->
                    state.lipschitz() == last.lipschitz()
                        && Double.compare(state.mu(), last.mu()) == 0)
        && last.lipschitz() > 0;
  }

  static double gap(Run run, int steps, boolean quadratic) {
    Trace.State first = run.points().get(0).state();
    Trace.State last = run.last().state();
    double mu = Double.isNaN(last.mu()) ? 0 : last.mu();
    Schedule.Instance problem =
        new Schedule.Instance(
            last.lipschitz(),
            mu,
            first.distance(),
            first.objective() - run.track().optimum(),
            quadratic);
    return run.line()
        .relative(Objects.requireNonNull(run.entrant().method().schedule()).bound(steps, problem));
  }
}

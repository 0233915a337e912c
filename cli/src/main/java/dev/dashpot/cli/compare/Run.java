package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.Trace;
import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.solver.Status;
import java.util.List;

/**
 * How one entrant did on one problem. It holds no coefficients, for a sweep has many runs.
 *
 * @param status converged if it came within the tolerance
 * @param mass as the result describes it
 * @param points its iterations, whose gaps are measured against the optimum; at least one
 */
record Run(
    Entrant entrant,
    Track track,
    FinishLine line,
    Status status,
    String algorithm,
    String mass,
    List<Trace.Point> points) {
  Trace.Point last() {
    return points.get(points.size() - 1);
  }

  boolean reached() {
    return status == Status.CONVERGED;
  }

  /** The passes to the tolerance, which are infinite if it never got there. */
  double passesNeeded() {
    return reached() ? last().passes() : Double.POSITIVE_INFINITY;
  }

  String outcome() {
    return switch (status) {
      case PASS_LIMIT -> "out of passes";
      case TIME_LIMIT -> "out of time";
      default -> status.id();
    };
  }
}

package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.Trace;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Status;
import java.util.List;

/**
 * How one entrant did.
 *
 * @param points its iterations, whose gaps are measured against the optimum; at least one
 * @param reached whether it came within the tolerance
 */
record Run(Entrant entrant, Result result, List<Trace.Point> points, boolean reached) {
  Trace.Point last() {
    return points.get(points.size() - 1);
  }

  String outcome() {
    if (reached) {
      return Status.CONVERGED.id();
    }
    return switch (result.status()) {
      case PASS_LIMIT -> "out of passes";
      case TIME_LIMIT -> "out of time";
      default -> result.status().id();
    };
  }
}

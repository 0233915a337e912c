package dev.dashpot.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Definition.Evaluation;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Status;
import java.util.Arrays;

/**
 * What the {@link Oracle} says of a fit.
 *
 * @param reach whether the problem has a finite optimum
 * @param gap (F − F*)/F* at the fitted model, less what rounding its margins could explain
 */
record Audit(Example example, Fit fit, Oracle.Reach reach, double gap) {
  /** How many roundings of each margin count as rounding level, squared. */
  private static final double ROUNDINGS = 64;

  static Audit of(Example example, Fit fit) {
    Definition f = new Definition(example);
    return of(f, fit, optimum(f, fit));
  }

  static Oracle.Optimum optimum(Definition f, Fit hint) {
    Example narrow = f.example.narrow;
    Definition solved = narrow == null ? f : new Definition(narrow);
    return Oracle.solve(
        solved, solved.point(narrow == null ? hint.model() : f.example.narrowed(hint.model())));
  }

  static Audit of(Definition f, Fit fit, Oracle.Optimum optimum) {
    Quad[] point = f.point(fit.model());
    for (int at = 0; at < point.length; at++) {
      assertThat(point[at].high()).as("%s", f.example).isBetween(f.lower[at], f.upper[at]);
    }
    Evaluation found = f.at(point);
    double excess =
        found.value().minus(optimum.value()).high() - ROUNDINGS * f.rounding(point, found);
    excess = isExact(f.example, found) ? 0 : excess;
    return new Audit(
        f.example, fit, optimum.reach(), excess <= 0 ? 0 : excess / optimum.value().high());
  }

  /** Residuals within 64 roundings of a typical label leave no relative gap to speak of. */
  private static boolean isExact(Example example, Evaluation found) {
    double squares = Arrays.stream(example.y).map(y -> y * y).average().orElseThrow();
    return example.loss == Loss.SQUARED
        && Math.sqrt(2 * found.value().high() / squares) <= 64 * Math.ulp(1.0);
  }

  /** Fits on defaults, and requires a true <em>converged</em>. */
  static Fit assertSolves(Example example, Form form) {
    return assertOptimal(example, example.problem(form).fit());
  }

  static Fit assertOptimal(Example example, Fit fit) {
    Audit audit = of(example, fit);
    assertThat(audit.converged() && audit.isTruthful(1e-10)).as("%s", audit).isTrue();
    return fit;
  }

  boolean finite() {
    return reach == Oracle.Reach.FINITE;
  }

  boolean converged() {
    return fit.result().status() == Status.CONVERGED;
  }

  /** Returns whether the status, and a gap that is called a bound, claim nothing false. */
  boolean isTruthful(double tolerance) {
    boolean bounds = fit.result().gapKind() == GapKind.BOUND;
    return converged()
        ? reach != Oracle.Reach.UNBOUNDED
            && gap <= tolerance
            && (!bounds || isWithinTheReportedGap())
        : (!finite() || fit.result().status() != Status.UNBOUNDED)
            && (!bounds || isWithinTheReportedGap());
  }

  private boolean isWithinTheReportedGap() {
    return gap <= 1.01 * fit.result().gap() + 1e-13;
  }

  @Override
  public String toString() {
    return String.format("%s%n  %s; true gap %.1e, %s", example, fit, gap, reach);
  }
}

package dev.dashpot.solver.schedules;

/**
 * {@link NesterovConvex} at Ts = 1, begun again from rest whenever ∇f·p > 0: O'Donoghue and Candès
 * (2015). In a run, its L follows the curvature along its path.
 */
public final class Restart extends ClosedForm {
  Restart() {
    super("restart", false, 1);
  }

  @Override
  public double keep(long k, double root) {
    return 1 - 3 / (k + 2.0);
  }

  @Override
  public double look(long k, double root) {
    return (k - 1) / (k + 2.0);
  }

  @Override
  public boolean restartsAfter(long steps, double power) {
    return power > 0;
  }
}

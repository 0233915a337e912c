package dev.dashpot.solver.schedules;

import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Step;
import dev.dashpot.solver.internal.Checks;
import java.util.Iterator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A schedule whose k-th step is a formula, so that a stepper needs no state and allocates nothing.
 * The formulas take {@code root} = 1/√κ, which stays finite at μ = 0.
 */
public abstract class ClosedForm implements Schedule {
  private final String name;
  private final boolean needsMu;

  /** Ts. */
  public final double timeStep;

  ClosedForm(String name, boolean needsMu, double timeStep) {
    this.name = name;
    this.needsMu = needsMu;
    this.timeStep = timeStep;
  }

  public abstract double keep(long k, double root);

  public abstract double look(long k, double root);

  public double push(double lipschitz, double root) {
    return timeStep / lipschitz;
  }

  public double lead(double root) {
    return 0;
  }

  /** Returns whether the value of a convergent run may first rise by a factor of the order of κ. */
  public boolean overshoots() {
    return false;
  }

  /** Returns it with another Ts than 1, if it takes one. */
  public ClosedForm withTimeStep(double timeStep) {
    throw refusalOfTimeStep(name);
  }

  public static IllegalArgumentException refusalOfTimeStep(String name) {
    return Checks.refusal("only nesterov and nesterov-convex take a time step, not %s", name);
  }

  public final Step at(long k, double lipschitz, double root) {
    return new Step(keep(k, root), look(k, root), push(lipschitz, root), timeStep);
  }

  @Override
  public final Iterator<Step> steps(double lipschitz, double mu) {
    double root = Math.sqrt(mu / lipschitz);
    return LongStream.iterate(0, k -> k + 1).mapToObj(k -> at(k, lipschitz, root)).iterator();
  }

  @Override
  public final Iterator<Double> leads(double lipschitz, double mu) {
    double lead = lead(Math.sqrt(mu / lipschitz));
    return Stream.generate(() -> lead).iterator();
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final boolean needsMu() {
    return needsMu;
  }

  /** β = (√κ − 1)/(√κ + 1). */
  static double beta(double root) {
    return (1 - root) / (1 + root);
  }

  static double root(Instance problem) {
    return Math.sqrt(problem.mu() / problem.lipschitz());
  }

  /** L·R². */
  static double energy(Instance problem) {
    return problem.lipschitz() * problem.distance() * problem.distance();
  }
}

package dev.dashpot.solver;

import dev.dashpot.solver.schedules.Schedules;
import java.util.Collections;
import java.util.Iterator;

/**
 * A momentum method: the four numbers of each {@link Step}. This is Polyak's heavy ball with a
 * fixed momentum:
 *
 * <pre>{@code
 * Schedule mine = (lipschitz, mu) -> Stream.generate(() -> new Step(0.9, 0, 1 / lipschitz, 1)).iterator();
 * Fit fit = problem.fit(Solver.create().withSchedule(mine));
 * }</pre>
 *
 * <p>Runs on several threads may share a schedule, so it keeps its state in its iterators. What it
 * throws ends the run and reaches the caller.
 */
@FunctionalInterface
public interface Schedule {
  /**
   * Returns the steps from rest, for curvatures from {@code mu} to {@code lipschitz} in the metric
   * of the mass. Their numbers must be finite. Where they end, a run starts them again from rest.
   * When a run corrects its estimate of L or μ, it asks again, and skips the steps that it has
   * taken.
   *
   * @param mu 0 if the schedule {@linkplain #needsMu needs} none and none was given
   */
  Iterator<Step> steps(double lipschitz, double mu);

  /** Returns the name for {@link Result#algorithm}: by default that of the class, or "custom". */
  default String name() {
    Class<?> type = getClass();
    return type.isSynthetic() || type.isAnonymousClass() ? "custom" : type.getSimpleName();
  }

  /** Returns whether the steps depend on μ, whose estimate costs more passes than that of L. */
  default boolean needsMu() {
    return true;
  }

  /**
   * Returns c₀, c₁, … such that the method's own iterate after k steps is q + cₖ·p. Where they end,
   * as by default they do at once, it is q.
   */
  default Iterator<Double> leads(double lipschitz, double mu) {
    return Collections.emptyIterator();
  }

  /**
   * Returns whether to come to rest and begin the steps again, which by default is never.
   *
   * @param steps how many have been taken since the last rest
   * @param power gradient · velocity after the last, which is positive if it went uphill
   */
  default boolean restartsAfter(long steps, double power) {
    return false;
  }

  /** Returns whether it takes l1 and bounds, as by default. Each push is then a proximal step. */
  default boolean hasProximalForm() {
    return true;
  }

  /**
   * Returns a proved bound on f − f* at the iterate after so many steps, on a smooth problem. It is
   * infinite where none is known, as by default.
   */
  default double bound(long steps, Instance problem) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * What a {@link #bound} may rest on. Lengths and curvatures are in the metric of the mass.
   *
   * @param lipschitz L
   * @param mu μ, which may be 0
   * @param distance R = ‖q₀ − q*‖
   * @param excess f(q₀) − f*
   * @param quadratic whether f is
   */
  record Instance(double lipschitz, double mu, double distance, double excess, boolean quadratic) {}

  /**
   * Returns a built-in schedule: that of a momentum {@link Method}, by its id, or one of these,
   * which take neither l1 nor bounds.
   *
   * <ul>
   *   <li>"item", of Taylor and Drori, has the best worst case for the distance to the minimum.
   *   <li>"ogm", of Kim and Fessler, has the best for the value, and needs no μ.
   *   <li>"chebyshev" has the best on quadratics. Elsewhere it can cycle.
   * </ul>
   *
   * @throws IllegalArgumentException for any other name
   */
  static Schedule of(String name) {
    return Schedules.named(name);
  }
}

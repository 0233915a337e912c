package dev.dashpot.solver;

import dev.dashpot.solver.internal.Names;

/**
 * How to minimise. Each momentum method is a {@link Schedule}, and there are more of those than
 * here. Below, L and μ bound the curvature in the mass's metric, κ = L/μ, d = 1/(√κ + 1), β = 1 −
 * 2d and ρ = 1 − 1/√κ.
 */
public enum Method {
  /** Picks the method and the mass from the problem's shape and from progress. */
  AUTO,
  /** Gradient descent: keep = look = 0, push = 1/L. */
  GD,
  /** Polyak's heavy ball: keep = β², look = 0, push = 4/(√L + √μ)². It can cycle off quadratics. */
  HEAVY_BALL,
  /**
   * Muehlebach and Jordan's scheme: keep = 1 − 2d·Ts, look = β, push = Ts/L. At Ts = 1 it is
   * Nesterov's method for strongly convex functions.
   */
  NESTEROV,
  /**
   * The same with damping that fades, which needs no μ: keep = 1 − 3Ts/(t + 2), look = (t − 1)/(t +
   * 2), push = Ts/L, where the k-th step, counted from 0, has t = k·Ts.
   */
  NESTEROV_CONVEX,
  /**
   * Triple momentum: keep = ρ²/(2 − ρ), look = keep/(1 + ρ), push = (1 + ρ)/L. Its iterate is q +
   * p·ρ²/(1 − ρ²).
   */
  TRIPLE_MOMENTUM,
  /**
   * {@link #NESTEROV_CONVEX} at Ts = 1, whose clock starts again whenever it moves uphill, and
   * whose L follows the curvature along its path. It needs neither L nor μ.
   */
  RESTART,
  /** Limited-memory BFGS from the mass. It is no momentum method, and takes no l1 or bounds. */
  LBFGS;

  /** Returns the name on the command line, such as "heavy-ball". */
  public String id() {
    return Names.of(this);
  }

  /**
   * Returns the method with this {@link #id}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Method of(String id) {
    return Names.find("method", values(), id);
  }
}

package dev.dashpot.solver;

import dev.dashpot.solver.internal.Names;

/** Which {@link Mass} to build from a linear model's data. */
public enum MassKind {
  /** The identity for a named method. {@link Method#AUTO} chooses by cost and progress. */
  AUTO,
  /** No mass: the textbook method, in the columns' own units. */
  IDENTITY,
  /** The Hessian's diagonal, after centring the columns. It costs one pass. */
  DIAGONAL,
  /** The Hessian, or a seeded sample of it. It takes memory for the dimension squared. */
  FULL;

  /** Returns the name on the command line, such as "diagonal". */
  public String id() {
    return Names.of(this);
  }

  /**
   * Returns the kind with this {@link #id}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static MassKind of(String id) {
    return Names.find("mass", values(), id);
  }
}

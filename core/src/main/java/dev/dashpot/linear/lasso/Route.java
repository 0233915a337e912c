package dev.dashpot.linear.lasso;

import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StructuredMethod;
import org.jspecify.annotations.Nullable;

/**
 * A quick way through the fits of one path, which must be asked for in order. It keeps its work
 * between them.
 */
public interface Route {
  /**
   * Returns the method for one fit, or null to leave it to the general ones.
   *
   * @param start where to begin, unless it {@link #continues}
   */
  @Nullable StructuredMethod method(int index, double tolerance, Limits limits, double[] start);

  /** Returns whether it will go on from its own last solution, and so needs no start. */
  default boolean continues(int index) {
    return false;
  }
}

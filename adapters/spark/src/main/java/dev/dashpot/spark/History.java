package dev.dashpot.spark;

import dev.dashpot.solver.Iteration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the solver's steps in MLlib's iterations, so that a limit leaves a model no worse than
 * MLlib's. It keeps the least objective so far, at the start and after each iteration.
 */
final class History {
  /** A Newton or L-BFGS step mostly takes one pass, where MLlib searches its line with more. */
  private static final double STEP = 1.0 / 2;

  /** With l1 on the widest data the solver steps by momentum, which lacks OWL-QN's curvature. */
  private static final double MOMENTUM_STEP = 1.0 / 8;

  /** The solver's first steps only find their scale, and MLlib's first search is its longest. */
  private static final double FIRST_ITERATION = 2;

  /**
   * With l1 or bounds, MLlib frees all coefficients at once, and the solver up to twice as many in
   * each step. So an iteration goes on while the non-zeros grow by this factor.
   */
  private static final double WIDENING = 1.25;

  private final int limit;
  private final List<Double> objectives = new ArrayList<>();
  private double least = Double.POSITIVE_INFINITY;
  private double due;
  private long mostNonZeros;
  private boolean isMidway;

  History(int limit) {
    this.limit = limit;
  }

  /** Returns whether the solver may take another step. */
  boolean add(Iteration step) {
    least = step.objective() < least ? step.objective() : least;
    long nonZeros = Arrays.stream(step.position()).filter(value -> value != 0).count();
    boolean widens = nonZeros > WIDENING * mostNonZeros;
    mostNonZeros = Math.max(mostNonZeros, nonZeros);
    due -= Double.isNaN(step.lipschitz()) ? STEP : MOMENTUM_STEP;
    isMidway = !objectives.isEmpty() && (due > 0 || widens);
    if (!isMidway) {
      due = objectives.isEmpty() ? FIRST_ITERATION : 1;
      objectives.add(least);
    }
    return objectives.size() <= limit;
  }

  /** Returns the objectives, with the model's own as the last. */
  List<Double> endingWith(double objective) {
    int earlier = isMidway ? objectives.size() : Math.max(0, objectives.size() - 1);
    List<Double> all = new ArrayList<>(objectives.subList(0, earlier));
    all.add(objective);
    return all;
  }
}

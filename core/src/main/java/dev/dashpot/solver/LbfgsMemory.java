package dev.dashpot.solver;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.solver.internal.Evaluator.Evaluation;

/** The latest steps s and gradient changes y, and the inverse Hessian that they make of a mass. */
final class LbfgsMemory {
  /** The usual memory: more pairs seldom save a pass. */
  static final int PAIRS = 10;

  private final double[][] steps = new double[PAIRS][0];
  private final double[][] changes = new double[PAIRS][0];
  private final double[] bends = new double[PAIRS];
  private final double[] shares = new double[PAIRS];
  private final double[] work;
  private final Vectors vectors;
  private int newest = -1;
  private int size;

  LbfgsMemory(int dimension, Vectors vectors) {
    this.vectors = vectors;
    work = new double[dimension];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
    newest = -1;
  }

  /** Remembers the move between two probes, unless the objective did not curve upwards along it. */
  boolean add(Evaluation from, Evaluation to) {
    int slot = (newest + 1) % PAIRS;
    if (steps[slot].length != work.length) {
      steps[slot] = new double[work.length];
      changes[slot] = new double[work.length];
    }
    vectors.addScaled(to.point, -1, from.point, steps[slot]);
    bends[slot] =
        vectors.addScaledAndDot(to.gradient, -1, from.gradient, changes[slot], steps[slot]);
    if (!(bends[slot] >= Double.MIN_NORMAL)) {
      size = Math.min(size, PAIRS - 1);
      return false;
    }
    newest = slot;
    size = Math.min(size + 1, PAIRS);
    return true;
  }

  /** Moves a probe by a multiple of the newest pair, as if the objective were quadratic. */
  void slide(Evaluation probe, double multiple) {
    probe.value +=
        multiple * (vectors.dot(probe.gradient, steps[newest]) + multiple * bends[newest] / 2);
    vectors.addScaled(probe.point, multiple, steps[newest], probe.point);
    vectors.addScaled(probe.gradient, multiple, changes[newest], probe.gradient);
  }

  /**
   * Nocedal's two loops, where each sweep takes the next one's product too. Returns g·direction.
   */
  double solve(Mass mass, double[] gradient, double[] direction) {
    if (size == 0) {
      mass.solve(gradient, direction);
      return vectors.dot(gradient, direction);
    }
    mass.solve(changes[newest], direction);
    double scale = bends[newest] / vectors.dot(changes[newest], direction);
    double product = vectors.dot(steps[newest], gradient);
    for (int age = 0; age < size; age++) {
      int slot = slot(age);
      shares[slot] = product / bends[slot];
      double[] next = age + 1 < size ? steps[slot(age + 1)] : null;
      product =
          vectors.addScaledAndDot(
              age == 0 ? gradient : work, -shares[slot], changes[slot], work, next);
    }
    mass.solve(work, direction);
    vectors.scale(scale, direction, 0, direction, 0, direction.length);
    product = vectors.dot(changes[slot(size - 1)], direction);
    for (int age = size - 1; age >= 0; age--) {
      int slot = slot(age);
      double[] next = age > 0 ? changes[slot(age - 1)] : gradient;
      product =
          vectors.addScaledAndDot(
              direction, shares[slot] - product / bends[slot], steps[slot], direction, next);
    }
    return product;
  }

  private int slot(int age) {
    return Math.floorMod(newest - age, PAIRS);
  }
}

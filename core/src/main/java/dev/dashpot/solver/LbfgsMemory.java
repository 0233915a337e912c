package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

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
  private int newest = -1;
  private int size;

  LbfgsMemory(int dimension) {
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
    subtract(to.point, from.point, steps[slot]);
    subtract(to.gradient, from.gradient, changes[slot]);
    bends[slot] = KERNEL.dot(steps[slot], changes[slot]);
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
        multiple * (KERNEL.dot(probe.gradient, steps[newest]) + multiple * bends[newest] / 2);
    KERNEL.addScaled(multiple, steps[newest], probe.point);
    KERNEL.addScaled(multiple, changes[newest], probe.gradient);
  }

  /** Nocedal's two loops. */
  void solve(Mass mass, double[] gradient, double[] direction) {
    double scale = 1;
    if (size > 0) {
      mass.solve(changes[newest], direction);
      scale = bends[newest] / KERNEL.dot(changes[newest], direction);
    }
    System.arraycopy(gradient, 0, work, 0, work.length);
    for (int age = 0; age < size; age++) {
      int slot = Math.floorMod(newest - age, PAIRS);
      shares[slot] = KERNEL.dot(steps[slot], work) / bends[slot];
      KERNEL.addScaled(-shares[slot], changes[slot], work);
    }
    mass.solve(work, direction);
    for (int i = 0; i < direction.length; i++) {
      direction[i] *= scale;
    }
    for (int age = size - 1; age >= 0; age--) {
      int slot = Math.floorMod(newest - age, PAIRS);
      KERNEL.addScaled(
          shares[slot] - KERNEL.dot(changes[slot], direction) / bends[slot],
          steps[slot],
          direction);
    }
  }

  private static void subtract(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] - b[i];
    }
  }
}

package dev.dashpot.threads;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Merges the results of 2ⁿ tasks in pairs as they finish, which gives one order of operations on
 * any threads. Of two neighbours, the one that finishes last merges, so nobody waits. An array that
 * is merged away serves a later task, so only about a thread's worth and the tree's depth exist.
 */
public final class MergeTree {
  private static final double[] NONE = {};

  private final int leaves;
  private final int length;

  /** Node i has the children 2i and 2i + 1, and holds the result of the one that came first. */
  private final AtomicReferenceArray<double @Nullable []> waiting;

  private final AtomicReferenceArray<double @Nullable []> spare;

  /** The root's two children, whose merge is left to the caller, who has all threads for it. */
  private final double[][] halves = {NONE, NONE};

  public MergeTree(int leaves, int length) {
    this.leaves = leaves;
    this.length = length;
    waiting = new AtomicReferenceArray<>(leaves);
    spare = new AtomicReferenceArray<>(leaves);
  }

  public boolean fits(int leaves, int length) {
    return this.leaves == leaves && this.length == length;
  }

  /** Takes back all arrays of the last round, which may have been cut short. */
  public void reset() {
    for (int node = 0; node < leaves; node++) {
      waiting.lazySet(node, null);
    }
    for (int side = 0; side < halves.length; side++) {
      if (halves[side].length > 0) {
        giveBack(halves[side], side);
        halves[side] = NONE;
      }
    }
  }

  /** Returns an array of any content. Each worker looks first where it left its own. */
  public double[] take(int worker) {
    for (int i = 0; i < leaves; i++) {
      int slot = slot(worker, i);
      double[] found = spare.get(slot) == null ? null : spare.getAndSet(slot, null);
      if (found != null) {
        return found;
      }
    }
    return new double[length];
  }

  private void giveBack(double[] array, int worker) {
    for (int i = 0; i < leaves && !spare.compareAndSet(slot(worker, i), null, array); ) {
      i++;
    }
  }

  /** Reversed bits put any number of workers evenly apart. */
  private int slot(int worker, int i) {
    long home = (Integer.toUnsignedLong(Integer.reverse(worker)) * leaves) >>> Integer.SIZE;
    return (int) (home + i) & (leaves - 1);
  }

  /** Hands in a task's result. {@code merge} has to overwrite and return its first argument. */
  public void complete(int leaf, int worker, double[] result, BinaryOperator<double[]> merge) {
    int node = leaves + leaf;
    for (; node > 3; node /= 2) {
      double[] other = waiting.getAndSet(node / 2, result);
      if (other == null) {
        return;
      }
      double[] right = node % 2 == 0 ? other : result;
      result = merge.apply(node % 2 == 0 ? result : other, right);
      giveBack(right, worker);
    }
    halves[node == 3 ? 1 : 0] = result;
  }

  /** Returns the merged first or second half of the tasks. One task is all in the first. */
  public double[] half(int side) {
    return halves[side];
  }
}

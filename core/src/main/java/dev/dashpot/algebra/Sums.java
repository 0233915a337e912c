package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.threads.Workers;

/** Sums of arrays, which threads share by slices. */
public final class Sums {
  private Sums() {}

  /**
   * Adds the first {@code length} cells of {@code count} arrays to those of the first, in order.
   */
  public static void inOrder(double[][] parts, int count, int length, int slice, Workers workers) {
    Workers.Task task =
        new Workers.Task() {
          @Override
          public void run(int index, int worker) {
            int from = index * slice;
            for (int part = 1; part < count; part++) {
              KERNEL.addScaled(
                  1, parts[part], from, parts[0], from, Math.min(slice, length - from));
            }
          }
        };
    workers.run((length + slice - 1) / slice, task);
  }
}

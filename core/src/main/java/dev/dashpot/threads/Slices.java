package dev.dashpot.threads;

/**
 * A loop along vectors, which threads share by slices. A slice stays in cache, so several steps
 * within one cost a single sweep of memory. The slices depend on the length alone, and their sums
 * are added in order, so any number of threads gives the same bits.
 */
public abstract class Slices implements Workers.Task {
  /** A shorter vector takes no longer than handing a job over does. */
  private static final int SHARED_FROM = 1 << 15;

  /** 16 KB of each vector, or about a microsecond, well above the cost of claiming it. */
  private static final int SHORTEST = 1 << 11;

  /** Two for each of 64 cores. */
  private static final int MOST = 128;

  /** Slices are whole cache lines long, and their sums lie as far apart. */
  private static final int LINE = 8;

  private double[] sums = {};
  private int length;
  private int slice;

  /**
   * Works on cells [from, to), and may add to up to 8 sums from {@code sums[at]}, which start at 0.
   */
  protected abstract void over(int from, int to, double[] sums, int at);

  /** Returns whether a vector is one slice, so that its loop may as well be called directly. */
  public static boolean isWhole(int length) {
    return length < SHARED_FROM;
  }

  /** Runs the loop, and returns an array that begins with its sums. */
  public final double[] run(Workers workers, int length) {
    if (isWhole(length)) {
      sums = new double[LINE];
      over(0, length, sums, 0);
      return sums;
    }
    this.length = length;
    slice = Math.max(SHORTEST, (length / MOST + LINE) & -LINE);
    int count = (length - 1) / slice + 1;
    sums = new double[count * LINE];
    workers.run(count, this);
    for (int at = LINE; at < sums.length; at++) {
      sums[at % LINE] += sums[at];
    }
    return sums;
  }

  @Override
  public final void run(int index, int worker) {
    int from = index * slice;
    over(from, from + Math.min(slice, length - from), sums, index * LINE);
  }

  /** It is soon over, and a vector that is half written would be of no use to a run that ends. */
  @Override
  public final boolean mayBeStopped() {
    return false;
  }
}

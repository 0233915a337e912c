package dev.dashpot.bench.peers;

import dev.dashpot.threads.Workers;
import java.util.function.DoubleSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Adds up a matrix's arrays and does nothing else: the limit for any pass. It uses Dashpot's own
 * workers, so that handing over costs both the same.
 */
public final class BareRead implements DoubleSupplier {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = DOUBLES.length();
  private static final int LEAST_CHUNK = 1 << 15;
  private static final long TUNING_NANOS = 400_000_000;

  /** A cache line apart, so that threads do not write the same one. */
  private static final int SUM_PITCH = 16;

  private final double[] values;
  private final int[] indices;
  private final Workers workers;
  private final int chunks;
  private final double[] sums;
  private int skew;
  private boolean eightStreams;

  /** There is an index for each value, or none at all. */
  public BareRead(double[] values, int[] indices, int threads) {
    this.values = values;
    this.indices = indices;
    workers = new Workers(threads, Workers.DAEMONS);
    // Several chunks for each thread, so that one slow core does not hold up the rest.
    chunks = Math.max(1, Math.min(8 * threads, values.length / LEAST_CHUNK));
    sums = new double[chunks * SUM_PITCH];
  }

  /**
   * Keeps the fastest way to read. A load that straddles two cache lines is slower, and Java does
   * not tell where an array lies; how many streams the prefetcher follows depends on the processor.
   */
  public BareRead tuned() {
    long best = Long.MAX_VALUE;
    int bestWay = 0;
    long start = System.nanoTime();
    for (int round = 0; round < 3 || System.nanoTime() - start < TUNING_NANOS; round++) {
      for (int way = 0; way < ways(); way++) {
        choose(way);
        long before = System.nanoTime();
        double unused = getAsDouble();
        long nanos = System.nanoTime() - before;
        if (nanos < best) {
          best = nanos;
          bestWay = way;
        }
      }
    }
    choose(bestWay);
    return this;
  }

  static int ways() {
    return 2 * LANES;
  }

  void choose(int way) {
    skew = way / 2;
    eightStreams = way % 2 == 1;
  }

  @Override
  public double getAsDouble() {
    workers.run(chunks, (chunk, worker) -> sums[chunk * SUM_PITCH] = readChunk(chunk));
    double total = 0;
    for (int chunk = 0; chunk < chunks; chunk++) {
      total += sums[chunk * SUM_PITCH];
    }
    return total;
  }

  private double readChunk(int chunk) {
    int from = (int) ((long) values.length * chunk / chunks);
    int to = (int) ((long) values.length * (chunk + 1) / chunks);
    int first = Math.min(to, from + Math.floorMod(skew - from, LANES));
    int streams = eightStreams ? 8 : 4;
    int length = DOUBLES.loopBound((to - first) / streams);
    double sum = eightStreams ? readEight(values, first, length) : readFour(values, first, length);
    for (int i = from; i < first; i++) {
      sum += values[i];
    }
    for (int i = first + streams * length; i < to; i++) {
      sum += values[i];
    }
    return indices.length == 0 ? sum : sum + readIndices(indices, from, to);
  }

  private static double readFour(double[] x, int from, int length) {
    DoubleVector a = DoubleVector.zero(DOUBLES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int i = from; i < from + length; i += LANES) {
      a = a.add(DoubleVector.fromArray(DOUBLES, x, i));
      b = b.add(DoubleVector.fromArray(DOUBLES, x, i + length));
      c = c.add(DoubleVector.fromArray(DOUBLES, x, i + 2 * length));
      d = d.add(DoubleVector.fromArray(DOUBLES, x, i + 3 * length));
    }
    return a.add(b).add(c.add(d)).reduceLanes(VectorOperators.ADD);
  }

  private static double readEight(double[] x, int from, int length) {
    DoubleVector a = DoubleVector.zero(DOUBLES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int i = from; i < from + length; i += LANES) {
      a = a.add(DoubleVector.fromArray(DOUBLES, x, i));
      b = b.add(DoubleVector.fromArray(DOUBLES, x, i + length));
      c = c.add(DoubleVector.fromArray(DOUBLES, x, i + 2 * length));
      d = d.add(DoubleVector.fromArray(DOUBLES, x, i + 3 * length));
      a = a.add(DoubleVector.fromArray(DOUBLES, x, i + 4 * length));
      b = b.add(DoubleVector.fromArray(DOUBLES, x, i + 5 * length));
      c = c.add(DoubleVector.fromArray(DOUBLES, x, i + 6 * length));
      d = d.add(DoubleVector.fromArray(DOUBLES, x, i + 7 * length));
    }
    return a.add(b).add(c.add(d)).reduceLanes(VectorOperators.ADD);
  }

  private static int readIndices(int[] x, int from, int to) {
    int length = INTS.loopBound((to - from) / 4);
    IntVector lanes = IntVector.zero(INTS);
    for (int i = from; i < from + length; i += INTS.length()) {
      lanes = lanes.add(IntVector.fromArray(INTS, x, i));
      lanes = lanes.add(IntVector.fromArray(INTS, x, i + length));
      lanes = lanes.add(IntVector.fromArray(INTS, x, i + 2 * length));
      lanes = lanes.add(IntVector.fromArray(INTS, x, i + 3 * length));
    }
    int sum = lanes.reduceLanes(VectorOperators.ADD);
    for (int i = from + 4 * length; i < to; i++) {
      sum += x[i];
    }
    return sum;
  }
}

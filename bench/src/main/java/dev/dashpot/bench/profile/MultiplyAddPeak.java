package dev.dashpot.bench.profile;

import dev.dashpot.threads.Workers;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Fused multiply-adds of doubles in registers and nothing else: the limit for any arithmetic. */
final class MultiplyAddPeak implements Runnable {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  // Two units with a latency of five cycles need ten independent sums, and AVX2 has room for them.
  private static final int SUMS = 10;
  // About 20 µs, far more than claiming a task.
  private static final int STEPS = 1 << 14;
  // So that one slow core does not hold up the rest.
  private static final int TASKS_PER_THREAD = 16;

  private final Workers workers;
  private final double[] results;

  MultiplyAddPeak(int threads) {
    workers = new Workers(threads, Workers.DAEMONS);
    results = new double[TASKS_PER_THREAD * threads];
  }

  double flops() {
    return 2.0 * DOUBLES.length() * SUMS * STEPS * results.length;
  }

  @Override
  public void run() {
    workers.run(results.length, (task, worker) -> results[task] = multiplyAndAdd(task));
  }

  private static double multiplyAndAdd(double seed) {
    DoubleVector x = DoubleVector.broadcast(DOUBLES, seed);
    // Sums that start alike would be compiled into one.
    DoubleVector a = x.add(x), b = a.add(x), c = b.add(x), d = c.add(x), e = d.add(x);
    DoubleVector f = e.add(x), g = f.add(x), h = g.add(x), i = h.add(x), j = i.add(x);
    for (int step = 0; step < STEPS; step++) {
      a = x.fma(x, a);
      b = x.fma(x, b);
      c = x.fma(x, c);
      d = x.fma(x, d);
      e = x.fma(x, e);
      f = x.fma(x, f);
      g = x.fma(x, g);
      h = x.fma(x, h);
      i = x.fma(x, i);
      j = x.fma(x, j);
    }
    DoubleVector half = a.add(b).add(c).add(d).add(e);
    return half.add(f.add(g).add(h).add(i).add(j)).reduceLanes(VectorOperators.ADD);
  }
}

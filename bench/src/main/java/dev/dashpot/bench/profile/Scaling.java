package dev.dashpot.bench.profile;

import dev.dashpot.bench.peers.BareRead;
import dev.dashpot.bench.report.Words;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.TextTable;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Objective;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.util.ListStatistics;

/** Times one pass on more and more threads, beside a bare read of as many bytes. */
final class Scaling {
  private static final int LEAST_CALLS = 5;

  /** Beyond every cache a read's bandwidth no longer changes, so this much is enough: 1 GiB. */
  private static final int MOST_DOUBLES = 1 << 27;

  private Scaling() {}

  /** Each figure is the median of calls that last about {@code seconds} together. */
  static TextTable table(Problem problem, long bytes, int mostThreads, double seconds) {
    TextTable table =
        new TextTable(
            "threads", "pass", "speed-up", "GB/s", "bare read GB/s", "share of the limit");
    double[] sameSize = new double[(int) Math.max(1, Math.min(MOST_DOUBLES, bytes / Double.BYTES))];
    Arrays.fill(sameSize, 1);
    double single = Double.NaN;
    for (int threads : java.util.List.of(mostThreads)) {
      Objective objective = problem.withThreads(threads).objective();
      double[] point = new double[objective.dimension()];
      double[] gradient = new double[point.length];
      double pass = median(() -> objective.evaluate(point, gradient), seconds);
      double read = median(new BareRead(sameSize, new int[0], threads).tuned(), seconds);
      single = threads == 1 ? pass : single;
      double achieved = bytes / pass / 1e9;
      double limit = (double) Double.BYTES * sameSize.length / read / 1e9;
      table.row(
          Integer.toString(threads),
          Numbers.duration(pass),
          Words.number(single / pass),
          Words.number(achieved),
          Words.number(limit),
          Words.number(achieved / limit));
    }
    return table;
  }

  private static double median(DoubleSupplier call, double seconds) {
    ListStatistics times = new ListStatistics();
    long start = System.nanoTime();
    for (long before = start; times.getN() < LEAST_CALLS || before - start < seconds * 1e9; ) {
      double unused = call.getAsDouble();
      long after = System.nanoTime();
      times.addValue((after - before) / 1e9);
      before = after;
    }
    return times.getPercentile(50);
  }
}

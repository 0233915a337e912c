package dev.dashpot.spark.race;

import static dev.dashpot.spark.race.Race.format;

import dev.dashpot.linear.Platform;
import dev.dashpot.spark.race.FitRace.Heat;
import dev.dashpot.spark.race.FitRace.Lap;
import dev.ludovic.netlib.blas.BLAS;
import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The section of results/spark.md on one fit. */
final class FitReport {
  private static final String PAGE =
      """
      ## One fit

      Seconds for `fit` to bring logistic regression to a relative gap of 1e-8, packing included. A round is one
      Spark job. The ratio is Dashpot's time over MLlib's.

      | workload | rows | Dashpot's rounds | MLlib's rounds | Dashpot | MLlib | ratio |
      |---|--:|--:|--:|--:|--:|--:|
      %s
      Those are medians of the fits after the first. Here is every fit, in order. The first also pays for
      loading and compiling code that has not yet run, Spark's own included.

      | workload | estimator | seconds | largest gap |
      |---|---|---|--:|
      %s
      - Spark %s on `local-cluster[2,1,%d]`: two executor processes of one core each, on loopback. A real network
        adds to each round.
      - %s. On the executors, %s.
      - Both estimators read the same cached data set of two partitions, and take turns, Dashpot first. Both have an
        intercept, `regParam` = 1/rows and `standardization` off. MLlib keeps its default block size, and
        uses its Java vector BLAS. A tuned native BLAS was not tried.
      - Dashpot has `tol` = 1e-8, and pays for proving its gap. MLlib cannot stop on a gap, so an untimed run finds the
        first iteration that is within it, and that is its `maxIter`.
      - Separate code computes each model's objective. The optimum is Dashpot's fit at `tol` = 1e-13, and the race
        fails if any fit ends below it or outside the gap.

      | workload | optimum | MLlib's iterations |
      |---|--:|--:|
      %s
      `a9a` is UCI Adult (Becker and Kohavi) as J. Platt encoded it, from Chang and Lin's LIBSVM collection: 123 sparse
      columns. `tall:logistic` is generated: 128 dense columns whose neighbours have correlation 0.99, with scales from
      0.01 to 100 and means up to 3 deviations from 0.
      """;

  private FitReport() {}

  static String of(SparkSession spark, List<Heat> heats) throws IOException {
    StringBuilder medians = new StringBuilder();
    StringBuilder laps = new StringBuilder();
    StringBuilder plans = new StringBuilder();
    for (Heat heat : heats) {
      double ours = warmMedian(heat.dashpot());
      double theirs = warmMedian(heat.mllib());
      medians.append(
          format(
              "| %s | %,d | %d | %d | %.2f | %.2f | **%.2f** |\n",
              heat.name(),
              heat.rows(),
              mostJobs(heat.dashpot()),
              mostJobs(heat.mllib()),
              ours,
              theirs,
              ours / theirs));
      laps.append(row(heat, "Dashpot", heat.dashpot())).append(row(heat, "MLlib", heat.mllib()));
      plans.append(
          format(
              "| %s | %.13f | %d |\n",
              heat.name(), heat.plan().optimum(), heat.plan().iterations()));
    }
    return format(
        PAGE,
        medians,
        laps,
        spark.version(),
        Race.ROOMY_MEGABYTES,
        Race.machine(),
        kernels(spark),
        plans);
  }

  private static double warmMedian(List<Lap> laps) {
    return Race.warmMedian(laps.stream().map(Lap::seconds).toList());
  }

  private static int mostJobs(List<Lap> laps) {
    return laps.stream().mapToInt(Lap::jobs).max().orElseThrow();
  }

  private static String row(Heat heat, String estimator, List<Lap> laps) {
    List<String> seconds = laps.stream().map(lap -> format("%.2f", lap.seconds())).toList();
    double gap = laps.stream().mapToDouble(Lap::gap).max().orElseThrow();
    return format(
        "| %s | %s | %s | %.1e |\n", heat.name(), estimator, String.join(", ", seconds), gap);
  }

  private static String kernels(SparkSession spark) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(List.of(0), 1)
        .map(
            task ->
                "Dashpot's kernel is\n  `"
                    + Platform.kernel()
                    + "` and MLlib's is `"
                    + BLAS.getInstance().getClass().getSimpleName()
                    + "`")
        .first();
  }
}

package dev.dashpot.spark.race;

import static dev.dashpot.spark.race.Race.format;

import dev.dashpot.solver.Status;
import dev.dashpot.spark.Cluster;
import dev.dashpot.spark.DashpotLogisticRegression;
import dev.dashpot.spark.Training;
import java.io.IOException;
import org.apache.spark.SparkConf;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.sql.SparkSession;

/** Times both on executors that have no room for the Hessian. */
final class SmallRace {
  private static final int MEGABYTES = 1024;
  private static final int CORES = 4;
  private static final int LAPS = 2;

  private static final double[] STRENGTHS = {1e-3, 0};

  private static final String SECTION =
      """
      ## Small executors

      Seconds for logistic regression on 600,000 generated rows, each with 30 of 4,000 columns, on two executors of 1 GB
      and 4 cores. Both estimators keep their default `tol`, and every fit of Dashpot's converged. The last column is how far
      MLlib's objective ends above Dashpot's.

      | `regParam` | Dashpot's jobs | MLlib's jobs | Dashpot | MLlib | MLlib's gap |
      |--:|--:|--:|--:|--:|--:|
      %s
      - Each is the second of two fits. The estimators take turns on the same cached data set of 8 partitions.
      - Spark %s on `local-cluster[2,4,1024]`. %s.
      """;

  private SmallRace() {}

  /** Returns its section of the page. */
  static String run() throws IOException {
    SparkConf settings =
        Race.settings(MEGABYTES)
            .setMaster(format("local-cluster[2,%d,%d]", CORES, MEGABYTES))
            .set("spark.cores.max", Integer.toString(2 * CORES));
    try (SparkSession spark = Cluster.start(settings);
        Workload sparse = Workload.sparse(spark, 2 * CORES)) {
      StringBuilder rows = new StringBuilder();
      for (double strength : STRENGTHS) {
        String row = "";
        for (int lap = 0; lap < LAPS; lap++) {
          row = lap(sparse, strength);
        }
        rows.append(row);
      }
      return format(SECTION, rows, spark.version(), Race.machine());
    }
  }

  private static String lap(Workload workload, double strength) {
    DashpotLogisticRegression estimator = new DashpotLogisticRegression();
    estimator.setRegParam(strength);
    Timed<Training<LogisticRegressionModel>> ours =
        Timed.of(() -> estimator.fitAndReport(workload.data()));
    if (ours.value().status() != Status.CONVERGED) {
      throw new IllegalStateException(String.join("\n", ours.value().warnings()));
    }
    Timed<LogisticRegressionModel> theirs =
        Timed.of(() -> new LogisticRegression().setRegParam(strength).fit(workload.data()));
    double[] history = theirs.value().summary().objectiveHistory();
    return format(
        "| %s | %d | %d | %.2f | %.2f | %.0e |\n",
        strength,
        ours.jobs(),
        theirs.jobs(),
        ours.seconds(),
        theirs.seconds(),
        history[history.length - 1] / ours.value().objective() - 1);
  }
}

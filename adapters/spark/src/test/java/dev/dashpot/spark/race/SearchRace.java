package dev.dashpot.spark.race;

import static dev.dashpot.spark.race.Race.format;

import dev.dashpot.spark.Cluster;
import dev.dashpot.spark.DashpotCrossValidator;
import dev.dashpot.spark.DashpotLogisticRegression;
import dev.dashpot.spark.Searches;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Times a cross-validated search of Dashpot and of MLlib. */
final class SearchRace {
  private static final int FOLDS = 5;
  private static final int LAPS = 5;

  /** MLlib's search takes many minutes, so it is stopped once it has lost by this factor. */
  private static final int DECISIVE = 30;

  /** Enough fits at once to keep both cores busy. */
  private static final int PARALLELISM = 4;

  private static final double[] STRENGTHS =
      IntStream.range(0, 20).mapToDouble(i -> StrictMath.pow(10, -1 - 4.0 * i / 19)).toArray();

  private static final String SECTION =
      """
      ## A search

      Seconds to cross-validate logistic regression on `a9a`, with 5 folds, 20 values of `regParam` from 0.1 to 1e-5 and
      the area under the ROC curve, and to fit the best on all rows.

      | validator | jobs | seconds | times Dashpot's |
      |---|--:|--:|--:|
      | `DashpotCrossValidator` | %,d | %.2f | |
      | MLlib's `CrossValidator`, %s | %,d | %.1f | **%.1f** |

      - Dashpot's is the median of the searches after the first, which pays for compiling Spark too: %s.
      - MLlib's search follows those and an untimed fit of its own, and is stopped once it has taken %d times as long.
      - Dashpot proves a gap of 1e-8 in every fit. MLlib keeps its default `tol` and `maxIter`, which stop sooner, and has
        `parallelism` %d. Both use the same folds of the same two cached partitions.
      - Spark %s on `local-cluster[2,1,%d]`. %s.
      """;

  private SearchRace() {}

  /** Returns its section of the page. */
  static String run(String a9aFile) throws IOException {
    try (SparkSession spark = Cluster.start(Race.settings(Race.ROOMY_MEGABYTES));
        Workload a9a = Workload.a9a(spark, a9aFile)) {
      List<Timed<Boolean>> laps = new ArrayList<>();
      for (int lap = 0; lap < LAPS; lap++) {
        LogisticRegression estimator = new DashpotLogisticRegression().setTol(Plan.GAP);
        laps.add(time(new DashpotCrossValidator(), estimator, a9a.data(), Double.MAX_VALUE));
      }
      double seconds = Race.warmMedian(laps.stream().map(Timed::seconds).toList());
      new LogisticRegression().setRegParam(STRENGTHS[0]).fit(a9a.data());
      Timed<Boolean> theirs =
          time(new CrossValidator(), new LogisticRegression(), a9a.data(), DECISIVE * seconds);
      return format(
          SECTION,
          laps.get(0).jobs(),
          seconds,
          theirs.value() ? "finished" : "stopped unfinished",
          theirs.jobs(),
          theirs.seconds(),
          theirs.seconds() / seconds,
          String.join(", ", laps.stream().map(lap -> format("%.2f", lap.seconds())).toList()),
          DECISIVE,
          PARALLELISM,
          spark.version(),
          Race.ROOMY_MEGABYTES,
          Race.machine());
    }
  }

  /** Tells whether the search finished within the limit. Otherwise it ends with the cluster. */
  private static Timed<Boolean> time(
      CrossValidator validator, LogisticRegression estimator, Dataset<Row> data, double seconds) {
    Searches.over(validator, estimator, estimator.regParam(), STRENGTHS)
        .setEvaluator(new BinaryClassificationEvaluator())
        .setNumFolds(FOLDS)
        .setParallelism(PARALLELISM);
    return Timed.of(
        () ->
            CompletableFuture.runAsync(() -> validator.fit(data))
                .thenApply(done -> true)
                .completeOnTimeout(false, (long) Math.ceil(1e3 * seconds), TimeUnit.MILLISECONDS)
                .join());
  }
}

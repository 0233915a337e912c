package dev.dashpot.spark.race;

import dev.dashpot.spark.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.sql.SparkSession;

/** Times one fit of Dashpot and of MLlib to the same gap. */
final class FitRace {
  /** One call of {@code fit}. */
  record Lap(double seconds, int jobs, double gap) {}

  /** Each contestant's laps on a workload, in order. */
  record Heat(String name, long rows, Plan plan, List<Lap> dashpot, List<Lap> mllib) {}

  private FitRace() {}

  /** Returns its section of the page. Unless it is {@code timed}, it only finds the plans. */
  static String run(String a9aFile, boolean timed) throws IOException {
    Path plans = Files.createDirectories(Path.of("target", "race"));
    try (SparkSession spark = Cluster.start(Race.settings(Race.ROOMY_MEGABYTES))) {
      List<Heat> heats = new ArrayList<>();
      try (Workload a9a = Workload.a9a(spark, a9aFile)) {
        heats.add(run(a9a, Plan.of(a9a, plans), timed ? 4 : 0));
      }
      try (Workload tall = Workload.tall(spark)) {
        heats.add(run(tall, Plan.of(tall, plans), timed ? 2 : 0));
      }
      return timed ? FitReport.of(spark, heats) : "";
    }
  }

  private static Heat run(Workload workload, Plan plan, int laps) {
    System.err.println(workload.name() + ": " + plan);
    Heat heat =
        new Heat(workload.name(), workload.rows(), plan, new ArrayList<>(), new ArrayList<>());
    for (int lap = 0; lap < laps; lap++) {
      heat.dashpot.add(time(plan.dashpot(workload), workload, plan));
      heat.mllib.add(time(plan.mllib(workload), workload, plan));
    }
    return heat;
  }

  private static Lap time(LogisticRegression estimator, Workload workload, Plan plan) {
    Timed<LogisticRegressionModel> fit = Timed.of(() -> estimator.fit(workload.data()));
    Lap lap = new Lap(fit.seconds(), fit.jobs(), plan.checkedGap(workload.objective(fit.value())));
    System.err.println(estimator.getClass().getSimpleName() + ": " + lap);
    return lap;
  }
}

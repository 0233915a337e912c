package dev.dashpot.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Scores models on the folds that they have not seen. */
record Scores(Evaluator evaluator, Dataset<Row> data, PackedRows rows, Columns columns) {

  /** Takes each candidate's model for each fold, and returns each candidate's mean metric. */
  double[] mean(Model<?>[][] models) {
    int folds = columns.folds().count();
    List<Tally> tallies = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    double[] sums = new double[models.length];
    for (int fold = 0; fold < folds; fold++) {
      List<Integer> others = new ArrayList<>();
      for (int candidate = 0; candidate < models.length; candidate++) {
        Tally tally = Tally.of(evaluator, models[candidate][fold], columns, fold);
        if (tally == null) {
          others.add(candidate);
        } else {
          tallies.add(tally);
          owners.add(candidate);
        }
      }
      addByEvaluator(models, others, fold, sums);
    }
    List<double[]> answers = rows.ask(tallies);
    for (int i = 0; i < tallies.size(); i++) {
      sums[owners.get(i)] += tallies.get(i).metric(answers.get(i));
    }
    return Arrays.stream(sums).map(sum -> sum / folds).toArray();
  }

  private void addByEvaluator(Model<?>[][] models, List<Integer> chosen, int fold, double[] sums) {
    if (chosen.isEmpty()) {
      return;
    }
    Dataset<Row> heldOut = columns.folds().rows(data, fold).cache();
    try {
      for (int candidate : chosen) {
        sums[candidate] += evaluator.evaluate(models[candidate][fold].transform(heldOut));
      }
    } finally {
      Cleanup.uninterruptibly(heldOut::unpersist);
    }
  }
}

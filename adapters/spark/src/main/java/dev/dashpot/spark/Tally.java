package dev.dashpot.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.param.shared.HasLabelCol;
import org.apache.spark.ml.param.shared.HasWeightCol;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.jspecify.annotations.Nullable;

/**
 * What one of MLlib's evaluators gives for a model on a fold, as a query. An evaluator would take
 * several jobs for each model, where all tallies share one round.
 */
interface Tally extends Query {
  double metric(double[] answer);

  /** Returns null unless the evaluator is MLlib's own, and needs only the packed columns. */
  static @Nullable Tally of(Evaluator evaluator, Model<?> model, Columns packed, int fold) {
    if (!(evaluator instanceof HasLabelCol labelled && evaluator instanceof HasWeightCol weighed)) {
      return null;
    }
    String weight = Columns.weightOf(weighed);
    if (!labelled.getLabelCol().equals(packed.label())
        || !(weight.isEmpty() || weight.equals(packed.weight()))) {
      return null;
    }
    HeldOut rows = new HeldOut(fold, !weight.isEmpty());
    // A subclass may mean something else by the same metric.
    Class<?> kind = evaluator.getClass();
    if (kind == RegressionEvaluator.class && model instanceof LinearRegressionModel linear) {
      return ResidualTally.of((RegressionEvaluator) evaluator, linear, rows);
    }
    if (!(model instanceof LogisticRegressionModel logistic)) {
      return null;
    }
    if (kind == BinaryClassificationEvaluator.class) {
      return RankTally.of((BinaryClassificationEvaluator) evaluator, logistic, rows);
    }
    return kind == MulticlassClassificationEvaluator.class
        ? ConfusionTally.of((MulticlassClassificationEvaluator) evaluator, logistic, rows)
        : null;
  }

  /** A fold's rows. Unless they are {@code weighted}, each counts once. */
  record HeldOut(int fold, boolean weighted) implements Serializable {
    List<Slab.Example> in(Slab slab) {
      return slab.examples(fold);
    }

    double weight(Slab.Example row) {
      return weighted ? row.weight() : 1;
    }
  }
}

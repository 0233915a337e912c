package dev.dashpot.spark;

import dev.dashpot.linear.Model;
import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The objective that {@link DashpotLogisticRegression} states, in the core's terms. */
final class LogisticTranslation extends Translation<LogisticRegressionModel> {
  /** Enough to tell which are meant, where there may be thousands. */
  private static final int CLASSES_NAMED = 5;

  private final LogisticRegression params;
  private final Classes classes;
  private final Bounds bounds;
  private final @Nullable LogisticRegressionModel start;

  LogisticTranslation(
      LogisticRegression params,
      StructField label,
      @Nullable LogisticRegressionModel initial,
      Profile rows) {
    super(params, rows);
    this.params = params;
    classes = new Classes(params, label, rows);
    int[] absent = classes.absent();
    if (absent.length > 0) {
      warnings.add(
          "No row has weight in "
              + absent.length
              + " of the classes, starting with "
              + Arrays.toString(Arrays.copyOf(absent, Math.min(absent.length, CLASSES_NAMED)))
              + ".");
    }
    start = initial != null && classes.canStartFrom(initial) ? initial : null;
    if (initial != null && start == null) {
      warnings.add(
          "The initial model is ignored: its shape or fitIntercept differs, or an intercept is infinite.");
    }
    bounds =
        pinConstants(Bounds.of(params, classes.outputs(), rows.columns), params.getFitIntercept());
  }

  /** The loss of a single class falls to 0 only at infinity, where MLlib puts the model. */
  @Override
  @Nullable Outcome<LogisticRegressionModel> obvious() {
    if (!classes.isSingle()) {
      return null;
    }
    return lossless(
        adopt(classes.certain(params.uid(), bounds)),
        Status.UNBOUNDED,
        "Every row has the same label, so the model always predicts it.");
  }

  @Override
  Problem problem(Partitions partitions) {
    Problem problem =
        Problem.distributed(classes.loss(), rows.columns, classes.complete(partitions))
            .withIntercept(params.getFitIntercept())
            .withStandardization(params.getStandardization() && params.getRegParam() > 0);
    return bounds.applyTo(start == null ? problem : problem.withStart(classes.toCore(start)));
  }

  @Override
  Penalty penalty() {
    double scale = params.getStandardization() ? rows.labels.sampleCorrection() : 1;
    double mix = params.getElasticNetParam();
    return new Penalty(
        params.getRegParam() * mix * scale, params.getRegParam() * (1 - mix) * scale * scale);
  }

  @Override
  int iterations() {
    return params.getMaxIter();
  }

  @Override
  int outputs() {
    return classes.outputs();
  }

  @Override
  LogisticRegressionModel toMllib(Model fitted) {
    return adopt(classes.toMllib(params.uid(), fitted, bounds));
  }

  private LogisticRegressionModel adopt(LogisticRegressionModel model) {
    return params.copyValues(model.setParent(params), ParamMap.empty());
  }

  @Override
  void summarise(LogisticRegressionModel model, Dataset<?> data, double[] objectives) {
    Internals.summarise(model, data, objectives);
  }
}

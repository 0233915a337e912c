package dev.dashpot.spark;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/** The objective that {@link DashpotLinearRegression} states, in the core's terms. */
final class LinearTranslation extends Translation<LinearRegressionModel> {
  private final LinearRegression params;
  private final LabelMoments labels;
  private final boolean normal;

  /** MLlib's deviations over the core's. */
  private final double correction;

  private final Bounds bounds;

  LinearTranslation(LinearRegression params, Profile rows) {
    super(params, rows);
    this.params = params;
    labels = rows.labels;
    normal =
        params.getSolver().equals("normal")
            || (params.getSolver().equals("auto")
                && rows.columns <= LinearRegression.MAX_FEATURES_FOR_NORMAL_SOLVER());
    correction = normal ? 1 : labels.sampleCorrection();
    bounds = pinConstants(new Bounds(rows.columns), params.getFitIntercept());
    if (labels.deviation() == 0 && !isObvious() && params.getRegParam() > 0) {
      throw new IllegalArgumentException(
          "every label is "
              + labels.mean()
              + ", and regParam is relative to the labels' deviation: set fitIntercept, or set regParam to 0");
    }
  }

  private boolean isObvious() {
    return labels.deviation() == 0 && (params.getFitIntercept() || labels.mean() == 0);
  }

  /** MLlib divides the labels by this. */
  private double labelScale() {
    double scale =
        labels.deviation() > 0 ? correction * labels.deviation() : Math.abs(labels.mean());
    return scale > 0 ? scale : 1;
  }

  @Override
  @Nullable Outcome<LinearRegressionModel> obvious() {
    if (!isObvious()) {
      return null;
    }
    return lossless(
        model(new double[rows.columns], labels.mean()),
        Status.CONVERGED,
        "Every label is " + labels.mean() + ", so every coefficient is 0.");
  }

  @Override
  Problem problem(Partitions partitions) {
    return bounds.applyTo(
        Problem.distributed(Loss.SQUARED, rows.columns, partitions)
            .withIntercept(params.getFitIntercept())
            .withStandardization(params.getStandardization() && params.getRegParam() > 0));
  }

  @Override
  Penalty penalty() {
    double scale = params.getStandardization() ? correction : 1;
    double mix = params.getElasticNetParam();
    return new Penalty(
        params.getRegParam() * mix * scale,
        params.getRegParam() * (1 - mix) * scale * scale / labelScale());
  }

  /** Without l1, MLlib's normal solver gives the minimum whatever {@code maxIter} is. */
  @Override
  int iterations() {
    boolean direct = normal && penalty().l1() == 0;
    return Math.max(params.getMaxIter(), direct ? Trainer.DEFAULT_ITERATIONS : 0);
  }

  @Override
  int outputs() {
    return 1;
  }

  @Override
  LinearRegressionModel toMllib(Model fitted) {
    return model(fitted.coefficients(), fitted.intercept());
  }

  private LinearRegressionModel model(double[] coefficients, double intercept) {
    LinearRegressionModel model =
        Internals.linearModel(params.uid(), Vectors.dense(coefficients).compressed(), intercept);
    return params.copyValues(model.setParent(params), ParamMap.empty());
  }

  @Override
  void summarise(LinearRegressionModel model, Dataset<?> data, double[] objectives) {
    double scale = labelScale();
    Internals.summarise(
        model, data, Arrays.stream(objectives).map(value -> value / scale / scale).toArray());
  }
}

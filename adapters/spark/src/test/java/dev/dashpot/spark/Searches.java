package dev.dashpot.spark;

import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.ParamGridBuilder;

/** Sets up either validator in the same way. */
public final class Searches {
  private Searches() {}

  /** Returns the validator, with a grid of one parameter and a fixed seed. */
  public static <V extends CrossValidator> V over(
      V validator, Estimator<?> estimator, DoubleParam param, double... values) {
    validator
        .setEstimator(estimator)
        .setEstimatorParamMaps(new ParamGridBuilder().addGrid(param, values).build())
        .setSeed(1);
    return validator;
  }
}

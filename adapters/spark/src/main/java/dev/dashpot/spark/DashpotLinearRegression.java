package dev.dashpot.spark;

import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * MLlib's {@link LinearRegression}, fitted by Dashpot. With λ = {@code regParam} and α = {@code
 * elasticNetParam}, both minimise
 *
 * <pre>
 * Σ s·(x·w + b − y)²/(2·Σ s)  +  λ·α·Σ σ·|w|  +  λ·(1 − α)/(2·σ_y)·Σ σ²·w²
 * </pre>
 *
 * where σ_y is the label's deviation, and σ is a column's if {@code standardization} is set and 1
 * otherwise. MLlib takes population deviations in its normal solver and sample deviations in
 * L-BFGS. {@code solver} makes the same choice here, and changes nothing else.
 *
 * <p>{@code tol} is the relative gap (F − F*)/F*, by default 1e-10. {@code maxIter} limits the
 * iterations, unless MLlib would solve the normal equations directly. If it is not set, a fit stops
 * after about 1,000 rounds. Huber loss is refused. Like any estimator, it may fit on several
 * threads at once, but must not be changed meanwhile.
 */
public final class DashpotLinearRegression extends LinearRegression {
  private static final long serialVersionUID = 1;

  /** Makes an estimator with a random identifier. */
  public DashpotLinearRegression() {
    this(Identifiable.randomUID("dashpotLinReg"));
  }

  /** Makes an estimator with the given identifier, as Spark does to copy or load one. */
  public DashpotLinearRegression(String uid) {
    super(uid);
    setDefault(tol(), Trainer.DEFAULT_TOLERANCE);
    setDefault(maxIter(), Trainer.DEFAULT_ITERATIONS);
  }

  /** Loads an estimator that was saved by {@code save}. Models load by MLlib's own class. */
  public static DashpotLinearRegression load(String path) {
    return (DashpotLinearRegression) read().load(path);
  }

  @Override
  public LinearRegressionModel train(Dataset<?> data) {
    return fitAndReport(data).model();
  }

  /**
   * As {@code fit}, and also tells how the fit ended and what it cost.
   *
   * @throws IllegalArgumentException for a null, a number that is not finite, a negative weight,
   *     vectors of unequal length or an empty data set, naming any row at fault
   */
  public Training<LinearRegressionModel> fitAndReport(Dataset<?> data) {
    return learner(data.schema()).fit(data);
  }

  Learner<LinearRegressionModel> learner(StructType schema) {
    transformSchema(schema);
    if (!getLoss().equals("squaredError")) {
      throw new IllegalArgumentException(
          "loss is "
              + getLoss()
              + ", but Dashpot fits only squaredError: use MLlib's LinearRegression");
    }
    return Learner.of(this, false, rows -> new LinearTranslation(this, rows));
  }
}

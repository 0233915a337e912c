package dev.dashpot.spark;

import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * MLlib's {@link LogisticRegression}, binomial or multinomial, fitted by Dashpot. With λ = {@code
 * regParam} and α = {@code elasticNetParam}, both minimise
 *
 * <pre>
 * Σ s·loss(x·w + b, y)/Σ s  +  λ·α·Σ σ·|w|  +  λ·(1 − α)/2·Σ σ²·w²
 * </pre>
 *
 * where σ is a column's sample deviation if {@code standardization} is set, and 1 otherwise.
 *
 * <p>{@code tol} is the relative gap (F − F*)/F*, by default 1e-10. {@code maxIter} limits the
 * iterations. If it is not set, a fit stops after about 1,000 rounds. Bounds on intercepts, and
 * bounds that differ between classes, are refused. Like any estimator, it may fit on several
 * threads at once, but must not be changed meanwhile.
 */
public final class DashpotLogisticRegression extends LogisticRegression {
  private static final long serialVersionUID = 1;

  private @Nullable LogisticRegressionModel start;

  /** Makes an estimator with a random identifier. */
  public DashpotLogisticRegression() {
    this(Identifiable.randomUID("dashpotLogReg"));
  }

  /** Makes an estimator with the given identifier, as Spark does to copy or load one. */
  public DashpotLogisticRegression(String uid) {
    super(uid);
    setDefault(tol(), Trainer.DEFAULT_TOLERANCE);
    setDefault(maxIter(), Trainer.DEFAULT_ITERATIONS);
  }

  /** Loads an estimator that was saved by {@code save}. Models load by MLlib's own class. */
  public static DashpotLogisticRegression load(String path) {
    return (DashpotLogisticRegression) read().load(path);
  }

  /**
   * Starts from a model of the same shape. As in MLlib, it is neither copied nor saved with the
   * estimator.
   */
  @Override
  public DashpotLogisticRegression setInitialModel(LogisticRegressionModel model) {
    start = model;
    return this;
  }

  @Override
  public LogisticRegressionModel train(Dataset<?> data) {
    return fitAndReport(data).model();
  }

  /**
   * As {@code fit}, and also tells how the fit ended and what it cost.
   *
   * @throws IllegalArgumentException for a null, a number that is not finite, a label that is not a
   *     class, a negative weight, vectors of unequal length or an empty data set, naming any row at
   *     fault
   */
  public Training<LogisticRegressionModel> fitAndReport(Dataset<?> data) {
    return learner(data.schema()).fit(data);
  }

  Learner<LogisticRegressionModel> learner(StructType schema) {
    transformSchema(schema);
    Bounds.refuseOnIntercepts(this);
    StructField label = schema.apply(getLabelCol());
    return Learner.of(this, true, rows -> new LogisticTranslation(this, label, start, rows));
  }
}

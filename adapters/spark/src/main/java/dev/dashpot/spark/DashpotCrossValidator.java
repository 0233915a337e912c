package dev.dashpot.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * MLlib's {@link CrossValidator}, with the same folds, for Dashpot's estimators. It packs the rows
 * once, and all folds and parameter maps share their rounds, so {@code parallelism} has no effect.
 * MLlib's three evaluators take one more round for all models. Others, and metrics by label, run on
 * each model in turn.
 *
 * <p>Any other estimator, such as a {@link Pipeline}, and a grid that varies the input columns, are
 * tuned fit by fit, as MLlib does.
 *
 * <p>Its model names MLlib's estimators in place of Dashpot's, and so loads without Dashpot.
 */
public final class DashpotCrossValidator extends CrossValidator {
  private static final long serialVersionUID = 1;

  /** Makes a validator with a random identifier. */
  public DashpotCrossValidator() {
    this(Identifiable.randomUID("dashpotCv"));
  }

  /** Makes a validator with the given identifier, as Spark does to copy one. */
  public DashpotCrossValidator(String uid) {
    super(uid);
  }

  /** Loads a validator that was saved by {@code save}. Models load by MLlib's own class. */
  public static DashpotCrossValidator load(String path) {
    CrossValidator saved = CrossValidator.load(path);
    return saved.copyValues(new DashpotCrossValidator(saved.uid()), ParamMap.empty());
  }

  /**
   * Saves it as a {@link CrossValidator}, for MLlib's reader takes no other class. A saved pipeline
   * therefore comes back with one of those in its place.
   */
  @Override
  public MLWriter write() {
    return copyValues(new CrossValidator(uid()), ParamMap.empty()).write();
  }

  @Override
  public CrossValidatorModel fit(Dataset<?> data) {
    List<Learner<?>> candidates = candidates(data.schema());
    return candidates.isEmpty()
        ? portable(super.fit(data))
        : search(data, candidates, false).model();
  }

  /**
   * As {@code fit}, and also returns the fit of every parameter map, the rounds and the warnings.
   *
   * @throws IllegalArgumentException unless the estimator is one of Dashpot's and every map reads
   *     the same columns, for a fold without rows, and for what the estimator refuses
   */
  public Tuning fitAndReport(Dataset<?> data) {
    List<Learner<?>> candidates = candidates(data.schema());
    if (candidates.isEmpty()) {
      throw new IllegalArgumentException(
          "the estimator is a "
              + getEstimator().getClass().getSimpleName()
              + ", but a report needs one of Dashpot's, with the same input columns in every parameter map: use fit");
    }
    return search(data, candidates, true);
  }

  private Tuning search(Dataset<?> data, List<Learner<?>> candidates, boolean keepsPath) {
    Tuning tuning = new Search(this, candidates, keepsPath).run(data.toDF());
    portable(tuning.model());
    return tuning;
  }

  /** Returns one for each parameter map, or none if they cannot share their rounds. */
  private List<Learner<?>> candidates(StructType schema) {
    transformSchema(schema);
    List<Learner<?>> candidates = new ArrayList<>();
    for (ParamMap map : getEstimatorParamMaps()) {
      Estimator<?> estimator = getEstimator().copy(map);
      if (estimator instanceof DashpotLinearRegression linear) {
        candidates.add(linear.learner(schema));
      } else if (estimator instanceof DashpotLogisticRegression logistic) {
        candidates.add(logistic.learner(schema));
      }
    }
    return candidates.stream().map(Learner::columns).distinct().count() == 1
        ? candidates
        : List.of();
  }

  private CrossValidatorModel portable(CrossValidatorModel model) {
    model.set(model.estimator(), (Estimator<?>) inMllib(getEstimator()));
    return model;
  }

  private static PipelineStage inMllib(PipelineStage stage) {
    if (stage instanceof DashpotLinearRegression) {
      return stage.copyValues(new LinearRegression(stage.uid()), ParamMap.empty());
    }
    if (stage instanceof DashpotLogisticRegression) {
      return stage.copyValues(new LogisticRegression(stage.uid()), ParamMap.empty());
    }
    if (stage instanceof Pipeline pipeline) {
      return new Pipeline(stage.uid())
          .setStages(
              Arrays.stream(pipeline.getStages())
                  .map(DashpotCrossValidator::inMllib)
                  .toArray(PipelineStage[]::new));
    }
    return stage;
  }
}

package dev.dashpot.spark;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.classification.BinaryLogisticRegressionTrainingSummaryImpl;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.LogisticRegressionTrainingSummary;
import org.apache.spark.ml.classification.LogisticRegressionTrainingSummaryImpl;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.regression.LinearRegressionTrainingSummary;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Every call that the adapter makes to a part of Spark that is not public API. Any release may
 * change these, so {@link #check} looks for them before a fit starts.
 */
final class Internals {
  private static final String LINEAR_SUMMARY = "ml.regression.LinearRegressionTrainingSummary";
  private static final String LOGISTIC_SUMMARY =
      "(Dataset, String, String, String, String, String, double[])";

  /** Up to Spark 4.0 a linear summary takes the model, and later what it needs of it. */
  private static final String WITH_MODEL =
      "new(Dataset, String, String, String, LinearRegressionModel, double[], double[])";

  private static final String WITHOUT_MODEL =
      "new(Dataset, String, String, String, String, int, boolean, double[], double[], double[])";

  private static final List<Need> NEEDS =
      List.of(
          new Need("sql.Dataset", "queryExecution()"),
          new Need("sql.execution.QueryExecution", "toRdd()"),
          new Need("sql.catalyst.InternalRow", "getStruct(int, int)"),
          new Need("sql.catalyst.util.ArrayData", "numElements()"),
          new Need("rdd.RDD", "cleanShuffleDependencies(boolean)"),
          new Need("ml.util.HasTrainingSummary", "setSummary(Option)"),
          new Need("ml.regression.LinearRegressionModel", "new(String, Vector, double)"),
          new Need("ml.regression.LinearRegressionModel", "findSummaryModelAndPredictionCol()"),
          new Need(LINEAR_SUMMARY, List.of(WITH_MODEL, WITHOUT_MODEL)),
          new Need(
              "ml.classification.LogisticRegressionModel",
              "new(String, Matrix, Vector, int, boolean)"),
          new Need("ml.classification.LogisticRegressionModel", "findSummaryModel()"),
          new Need(
              "ml.classification.BinaryLogisticRegressionTrainingSummaryImpl",
              "new" + LOGISTIC_SUMMARY),
          new Need(
              "ml.classification.LogisticRegressionTrainingSummaryImpl", "new" + LOGISTIC_SUMMARY),
          new Need("ml.tuning.CrossValidatorModel", "new(String, Model, double[])"),
          new Need("ml.tuning.CrossValidatorModel", "setSubModels(Option)"));

  /** A class of its own, so that executors, which never check, load none of those classes. */
  private static final class Checked {
    static final List<Need> MISSING = missing(NEEDS);
  }

  private Internals() {}

  /** A class under {@code org.apache.spark}, which must have one of the signatures. */
  record Need(String owner, List<String> signatures) {
    Need(String owner, String signature) {
      this(owner, List.of(signature));
    }

    boolean isMet() {
      try {
        Class<?> type =
            Class.forName("org.apache.spark." + owner, false, Internals.class.getClassLoader());
        return Stream.concat(
                Arrays.stream(type.getConstructors()), Arrays.stream(type.getMethods()))
            .anyMatch(this::isMetBy);
      } catch (ClassNotFoundException | LinkageError e) {
        return false;
      }
    }

    private boolean isMetBy(Executable member) {
      String opening = (member instanceof Method ? member.getName() : "new") + "(";
      return signatures.stream().anyMatch(signature -> signature.startsWith(opening))
          && signatures.contains(
              Arrays.stream(member.getParameterTypes())
                  .map(Class::getSimpleName)
                  .collect(Collectors.joining(", ", opening, ")")));
    }
  }

  static List<Need> missing(List<Need> needs) {
    return needs.stream().filter(need -> !need.isMet()).toList();
  }

  /** Throws {@link UnsupportedOperationException} if this Spark lacks what a fit would call. */
  static void check() {
    refuseIfAny(Checked.MISSING);
  }

  static void refuseIfAny(List<Need> missing) {
    if (!missing.isEmpty()) {
      Need first = missing.get(0);
      throw new UnsupportedOperationException(
          "Dashpot runs on Spark 3.5 to 4.3, and this version lacks "
              + String.join(" or ", first.signatures)
              + " in org.apache.spark."
              + first.owner
              + ": use MLlib's own estimator");
    }
  }

  /** Returns Spark's own binary rows, which spares several objects and copies for each. */
  static JavaRDD<BinaryRow> binaryRows(Dataset<Row> data) {
    return data.queryExecution().toRdd().toJavaRDD().map(BinaryRow::new);
  }

  /** A row that is valid until the next is read. */
  record BinaryRow(InternalRow row) {
    /** The fields of a vector. Spark's Parquet files have the same, so they are stable. */
    private static final int TYPE = 0;

    private static final int SIZE = 1;
    private static final int INDICES = 2;
    private static final int VALUES = 3;
    private static final int FIELDS = 4;
    private static final byte SPARSE = 0;

    boolean isNull(int column) {
      return row.isNullAt(column);
    }

    double number(int column) {
      return row.getDouble(column);
    }

    void copyVector(int column, RowReader target) {
      InternalRow vector = row.getStruct(column, FIELDS);
      ArrayData values = vector.getArray(VALUES);
      int entries = values.numElements();
      boolean sparse = vector.getByte(TYPE) == SPARSE;
      target.shape(sparse, sparse ? vector.getInt(SIZE) : entries, entries);
      for (int k = 0; k < entries; k++) {
        target.values[k] = values.getDouble(k);
      }
      if (sparse) {
        ArrayData indices = vector.getArray(INDICES);
        for (int k = 0; k < entries; k++) {
          target.indices[k] = indices.getInt(k);
        }
      }
    }
  }

  /** Deletes shuffle files back to the cached blocks, so the caller's own are kept. */
  static void deleteShuffles(JavaRDD<?> results) {
    results.rdd().cleanShuffleDependencies(false);
  }

  static LinearRegressionModel linearModel(String uid, Vector coefficients, double intercept) {
    return new LinearRegressionModel(uid, coefficients, intercept);
  }

  static LogisticRegressionModel logisticModel(
      String uid, Matrix coefficients, Vector intercepts, int classes, boolean multinomial) {
    return new LogisticRegressionModel(uid, coefficients, intercepts, classes, multinomial);
  }

  static CrossValidatorModel tunedModel(
      String uid, Model<?> best, double[] metrics, Model<?> @Nullable [][] byFold) {
    return new CrossValidatorModel(uid, best, metrics).setSubModels(Option.apply(byFold));
  }

  static void summarise(LogisticRegressionModel model, Dataset<?> data, double[] history) {
    var predictor = model.findSummaryModel();
    Dataset<Row> predictions = predictor._1().transform(data);
    String probability = predictor._2();
    String prediction = predictor._3();
    String label = model.getLabelCol();
    String features = model.getFeaturesCol();
    // The summary counts each row once if there is no such column.
    String weight = model.isDefined(model.weightCol()) ? model.getWeightCol() : "weightCol";
    LogisticRegressionTrainingSummary summary =
        model.numClasses() <= 2
            ? new BinaryLogisticRegressionTrainingSummaryImpl(
                predictions, probability, prediction, label, features, weight, history)
            : new LogisticRegressionTrainingSummaryImpl(
                predictions, probability, prediction, label, features, weight, history);
    model.setSummary(Option.apply(summary));
  }

  /** This reads the data set. */
  static void summarise(LinearRegressionModel model, Dataset<?> data, double[] history) {
    var predictor = model.findSummaryModelAndPredictionCol();
    // A single 0 is how MLlib marks a summary that has no standard errors.
    double[] noErrors = {0};
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                predictor._1().transform(data),
                predictor._2(),
                model.getLabelCol(),
                model.getFeaturesCol()));
    Need withModel = new Need(LINEAR_SUMMARY, WITH_MODEL);
    Need withoutModel = new Need(LINEAR_SUMMARY, WITHOUT_MODEL);
    Constructor<?> constructor =
        Arrays.stream(LinearRegressionTrainingSummary.class.getConstructors())
            .filter(found -> withModel.isMetBy(found) || withoutModel.isMetBy(found))
            .findFirst()
            .orElseThrow();
    if (withModel.isMetBy(constructor)) {
      Collections.addAll(arguments, model, noErrors, history);
    } else {
      String weight = Columns.weightOf(model);
      Collections.addAll(arguments, weight, model.numFeatures(), model.getFitIntercept());
      Collections.addAll(arguments, noErrors, history, new double[0]);
    }
    model.setSummary(
        Option.apply((LinearRegressionTrainingSummary) construct(constructor, arguments)));
  }

  private static Object construct(Constructor<?> constructor, List<Object> arguments) {
    try {
      return constructor.newInstance(arguments.toArray());
    } catch (InvocationTargetException e) {
      // Spark's job has failed, and Scala's callers expect its exception as it is.
      return ExceptionUtils.rethrow(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}

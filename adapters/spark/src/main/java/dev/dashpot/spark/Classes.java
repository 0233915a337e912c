package dev.dashpot.spark;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Shard;
import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.BinaryAttribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.StructField;

/**
 * Translates between MLlib's classes, which run from 0 to a count, and the core's, which are those
 * that occur. The two differ when, say, a fold lacks a rare class.
 */
final class Classes {
  /** A share of the weight that is lost in rounding. */
  private static final double NEGLIGIBLE = 1e-18;

  private final Profile profile;
  private final int count;
  private final boolean multinomial;
  private final boolean intercept;

  /** Counts the classes as MLlib does: by the label's metadata, or else up to the largest label. */
  Classes(LogisticRegression params, StructField label, Profile profile) {
    this.profile = profile;
    intercept = params.getFitIntercept();
    int seen = profile.classes.length();
    count = declared(label, seen);
    if (count < seen) {
      throw new IllegalArgumentException(
          "'"
              + label.name()
              + "' holds class "
              + (seen - 1)
              + ", but its metadata declares "
              + count
              + " classes");
    }
    String family = params.getFamily().toLowerCase(Locale.ROOT);
    if (family.equals("binomial") && count > 2) {
      throw new IllegalArgumentException(
          "the binomial family takes classes 0 and 1, but '"
              + label.name()
              + "' has "
              + count
              + " classes");
    }
    if (params.isDefined(params.thresholds()) && params.getThresholds().length != count) {
      throw new IllegalArgumentException(
          "there are " + params.getThresholds().length + " thresholds for " + count + " classes");
    }
    multinomial = family.equals("multinomial") || count > 2;
  }

  private static int declared(StructField label, int otherwise) {
    Attribute attribute = Attribute.fromStructField(label);
    if (attribute instanceof NominalAttribute nominal && nominal.getNumValues().isDefined()) {
      return (Integer) nominal.getNumValues().get();
    }
    return attribute instanceof BinaryAttribute ? 2 : otherwise;
  }

  Loss loss() {
    return multinomial ? Loss.MULTINOMIAL : Loss.LOGISTIC;
  }

  int outputs() {
    return multinomial ? count : 1;
  }

  /** Returns the classes that the loss has and no row does. */
  int[] absent() {
    BitSet present = profile.classes;
    return IntStream.range(0, multinomial ? count : 2).filter(k -> !present.get(k)).toArray();
  }

  /**
   * With an intercept, an absent class is best given one of −∞, which takes it out of the problem.
   */
  private int[] fitted() {
    return intercept
        ? profile.classes.stream().toArray()
        : IntStream.range(0, multinomial ? count : 2).toArray();
  }

  /** Returns whether one class is left, so that there is nothing to solve. */
  boolean isSingle() {
    return fitted().length == 1;
  }

  /**
   * Without an intercept, an absent class still competes. A row of zeros makes it known to the
   * core, and moves no coefficient, for that row's loss is constant.
   */
  Partitions complete(Partitions rows) {
    double[] labels = Arrays.stream(absent()).asDoubleStream().toArray();
    if (intercept || labels.length == 0) {
      return rows;
    }
    double[] weights = new double[labels.length];
    Arrays.fill(weights, NEGLIGIBLE * profile.labels.weight());
    Matrix zeros =
        Matrix.csr(new int[labels.length + 1], new int[0], new double[0], profile.columns);
    Shard extra = Shard.of(zeros, labels, weights, null);
    return new LimitedPartitions(
        sweep -> sweep.merge(rows.run(sweep), sweep.over(extra)), rows.hessianBytes());
  }

  /**
   * Returns whether one of MLlib's models has this problem's shape, and finite numbers to start
   * from.
   */
  boolean canStartFrom(LogisticRegressionModel model) {
    return model.coefficientMatrix().numRows() == outputs()
        && model.numFeatures() == profile.columns
        && model.getFitIntercept() == intercept
        && Arrays.stream(fittedOutputs())
            .allMatch(k -> Double.isFinite(model.interceptVector().apply(k)));
  }

  private int[] fittedOutputs() {
    return multinomial ? fitted() : new int[] {0};
  }

  Model toCore(LogisticRegressionModel model) {
    int[] outputs = fittedOutputs();
    double[][] coefficients = new double[outputs.length][profile.columns];
    double[] intercepts = new double[outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      int output = outputs[i];
      Arrays.setAll(coefficients[i], j -> model.coefficientMatrix().apply(output, j));
      intercepts[i] = model.interceptVector().apply(output);
    }
    return Model.of(
        loss(), coefficients, intercepts, Arrays.stream(fitted()).asDoubleStream().toArray());
  }

  LogisticRegressionModel toMllib(String uid, Model model, Bounds bounds) {
    double[] coefficients = nearestZero(bounds);
    double[] intercepts = new double[outputs()];
    Arrays.fill(intercepts, Double.NEGATIVE_INFINITY);
    int[] outputs = fittedOutputs();
    for (int i = 0; i < outputs.length; i++) {
      System.arraycopy(
          model.coefficients(i), 0, coefficients, outputs[i] * profile.columns, profile.columns);
      intercepts[outputs[i]] = model.intercept(i);
    }
    return model(uid, coefficients, intercepts);
  }

  /** Returns the model that is certain of the single class. */
  LogisticRegressionModel certain(String uid, Bounds bounds) {
    int only = fitted()[0];
    double[] intercepts = new double[outputs()];
    if (intercept) {
      intercepts[multinomial ? only : 0] =
          multinomial || only == 1 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return model(uid, nearestZero(bounds), intercepts);
  }

  private double[] nearestZero(Bounds bounds) {
    double[] coefficients = new double[Math.multiplyExact(outputs(), profile.columns)];
    Arrays.setAll(coefficients, i -> bounds.nearestZero(i % profile.columns));
    return coefficients;
  }

  private LogisticRegressionModel model(String uid, double[] rowMajor, double[] intercepts) {
    DenseMatrix coefficients = new DenseMatrix(outputs(), profile.columns, rowMajor, true);
    return Internals.logisticModel(
        uid, coefficients.compressed(), Vectors.dense(intercepts).compressed(), count, multinomial);
  }
}

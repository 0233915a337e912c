package dev.dashpot.nd4j;

import dev.dashpot.linear.Model;
import java.util.Arrays;
import java.util.Objects;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A {@link Model} that takes and returns ND4J's arrays. Immutable and safe to share. Each result is
 * a new array of doubles in C order, in the calling thread's workspace if one is open.
 *
 * <p>Features are copied once, as by {@link Nd4jArrays#matrix}. For offsets or metrics, pass that
 * matrix to the model itself.
 */
public final class Nd4jModel {
  private final Model model;

  private Nd4jModel(Model model) {
    this.model = model;
  }

  /** Wraps a model, whether or not it was fitted on ND4J's arrays. */
  public static Nd4jModel of(Model model) {
    return new Nd4jModel(Objects.requireNonNull(model));
  }

  /**
   * Returns W, of shape [columns, outputs], so that the margins are {@code
   * x.castTo(DataType.DOUBLE).mmul(W).addRowVector(b)}. There is one output for each class under
   * multinomial loss, and otherwise one.
   */
  public INDArray coefficients() {
    int outputs = model.outputs();
    double[] values = new double[model.columns() * outputs];
    for (int k = 0; k < outputs; k++) {
      double[] w = model.coefficients(k);
      for (int j = 0; j < w.length; j++) {
        values[j * outputs + k] = w[j];
      }
    }
    return array(values, model.columns(), outputs);
  }

  /** Returns b, of shape [1, outputs]. */
  public INDArray intercepts() {
    double[] values = new double[model.outputs()];
    Arrays.setAll(values, k -> model.intercept(k));
    return array(values, 1, values.length);
  }

  /** Returns x·W + b, of shape [rows, outputs]. */
  public INDArray margins(INDArray x) {
    return byRow(model.margins(Nd4jArrays.matrix(x)));
  }

  /**
   * Returns the probability of the positive class or, under multinomial loss, of every class, with
   * shape [rows, outputs].
   *
   * @throws IllegalStateException under squared loss
   */
  public INDArray probabilities(INDArray x) {
    return byRow(model.probabilities(Nd4jArrays.matrix(x)));
  }

  /**
   * Returns probabilities in the shape of one-hot labels, [rows, classes], as ND4J's {@code
   * Evaluation} takes them. Column k is that of class k, and is 0 if no row of the fit had that
   * class.
   *
   * @throws IllegalStateException under squared loss
   * @throws IllegalArgumentException unless the model's classes are whole numbers below {@code
   *     classes}
   */
  public INDArray oneHotProbabilities(INDArray x, int classes) {
    double[] found = model.probabilities(Nd4jArrays.matrix(x));
    double[] known = model.classes();
    int rows = found.length / model.outputs();
    for (double label : known) {
      if (label < 0 || label >= classes || label != Math.rint(label)) {
        throw new IllegalArgumentException(
            "the model has the class "
                + label
                + ", which is no column of "
                + classes
                + " one-hot ones");
      }
    }
    double[] values = new double[Math.multiplyExact(rows, classes)];
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < known.length; k++) {
        values[row * classes + (int) known[k]] =
            model.outputs() > 1
                ? found[row * known.length + k]
                : k == 1 ? found[row] : 1 - found[row];
      }
    }
    return array(values, rows, classes);
  }

  /**
   * Returns each row's margin under squared loss, and otherwise its likeliest class, with shape
   * [rows].
   */
  public INDArray predict(INDArray x) {
    double[] predictions = model.predict(Nd4jArrays.matrix(x));
    return array(predictions, predictions.length);
  }

  private INDArray byRow(double[] values) {
    return array(values, values.length / model.outputs(), model.outputs());
  }

  private static INDArray array(double[] values, long... shape) {
    return values.length == 0
        ? Nd4j.create(DataType.DOUBLE, shape)
        : Nd4j.create(values, shape, Nd4j.getStrides(shape, 'c'), 'c', DataType.DOUBLE);
  }
}

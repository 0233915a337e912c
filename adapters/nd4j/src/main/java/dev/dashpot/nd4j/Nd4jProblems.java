package dev.dashpot.nd4j;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Makes a {@link Problem} from features x of shape [rows, columns] and labels y of shape [rows],
 * [rows, 1] or [1, rows]. A classifier also takes one-hot labels of shape [rows, classes], as
 * ND4J's {@code DataSet} holds them; the classes are then the numbers of the columns that occur.
 *
 * <p>The problem holds one copy of the data, made as {@link Nd4jArrays} describes. Bad input throws
 * {@link IllegalArgumentException}. The methods are safe to call from any number of threads.
 */
public final class Nd4jProblems {
  private Nd4jProblems() {}

  /** As {@link Problem#leastSquares}. */
  public static Problem leastSquares(INDArray x, INDArray y) {
    return of(Loss.SQUARED, x, y);
  }

  /** As {@link Problem#logistic}. */
  public static Problem logistic(INDArray x, INDArray y) {
    return of(Loss.LOGISTIC, x, y);
  }

  /** As {@link Problem#multinomial}. */
  public static Problem multinomial(INDArray x, INDArray y) {
    return of(Loss.MULTINOMIAL, x, y);
  }

  /** As {@link Problem#of}. */
  public static Problem of(Loss loss, INDArray x, INDArray y) {
    Cells.check("y", y);
    boolean oneHot = loss.hasClasses() && y.rank() == 2 && y.size(0) > 1 && y.size(1) > 1;
    double[] labels = oneHot ? hotColumns(y) : Nd4jArrays.vector("y", y);
    Matrix features = Nd4jArrays.matrix(x);
    return Problem.of(loss, features, labels);
  }

  private static double[] hotColumns(INDArray y) {
    Cells cells = new Cells(y);
    double[] labels = new double[(int) y.size(0)];
    for (int row = 0; row < labels.length; row++) {
      double[] entries = cells.doubles(row, 1);
      int ones = 0;
      for (int k = 0; k < entries.length; k++) {
        if (entries[k] == 1) {
          labels[row] = k;
          ones++;
        } else if (entries[k] != 0) {
          throw new IllegalArgumentException(
              "y at row "
                  + row
                  + ", column "
                  + k
                  + " is "
                  + entries[k]
                  + ", but one-hot labels are 0 or 1");
        }
      }
      if (ones != 1) {
        throw new IllegalArgumentException(
            "row " + row + " of y has " + ones + " ones, but a one-hot label has exactly one");
      }
    }
    return labels;
  }
}

package dev.dashpot.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

class Nd4jModelTest {
  private final INDArray x =
      Nd4j.createFromArray(new double[][] {{1, 0}, {0, 1}, {-2, -1}, {3, 0.5}});

  private static Nd4jModel single(Loss loss, double... classes) {
    return Nd4jModel.of(Model.of(loss, new double[][] {{0.1, -2}}, new double[] {0.3}, classes));
  }

  private static void assertClose(INDArray actual, INDArray expected) {
    assertThat(actual.dataType()).isEqualTo(DataType.DOUBLE);
    assertThat(actual.shape()).isEqualTo(expected.shape());
    assertThat(actual.dup('c').data().asDouble())
        .containsExactly(expected.dup('c').data().asDouble(), within(1e-14));
  }

  @Test
  void multinomialResultsAgreeWithNd4jsOwnArithmetic() {
    double[][] w = {{1, 0.1}, {0, 2}, {-1, -2.1}};
    Nd4jModel model =
        Nd4jModel.of(
            Model.of(Loss.MULTINOMIAL, w, new double[] {0.1, 0.2, -0.3}, new double[] {4, 5, 9}));
    assertClose(model.coefficients(), Nd4j.createFromArray(w).transpose());
    assertClose(model.intercepts(), Nd4j.createFromArray(new double[][] {{0.1, 0.2, -0.3}}));
    INDArray margins = x.mmul(model.coefficients()).addRowVector(model.intercepts());
    assertClose(model.margins(x.dup('f')), margins);
    assertClose(
        model.probabilities(x),
        Transforms.exp(margins).divColumnVector(Transforms.exp(margins).sum(1)));
    assertClose(model.predict(x), Nd4j.createFromArray(4.0, 5.0, 9.0, 4.0));
  }

  @Test
  void oneOutputIsAColumn() {
    INDArray margins = Nd4j.createFromArray(new double[][] {{0.4}, {-1.7}, {2.1}, {-0.4}});
    Nd4jModel logistic = single(Loss.LOGISTIC, -1, 1);
    assertClose(x.mmul(logistic.coefficients()).addRowVector(logistic.intercepts()), margins);
    assertClose(logistic.probabilities(x.castTo(DataType.FLOAT)), Transforms.sigmoid(margins));
    assertClose(logistic.predict(x), Nd4j.createFromArray(1.0, -1.0, 1.0, -1.0));
    assertClose(single(Loss.SQUARED).predict(x), margins.reshape(4));
  }

  @Test
  void anEmptyBatchHasEmptyResults() {
    INDArray none = Nd4j.create(DataType.DOUBLE, 0, 2);
    assertThat(single(Loss.SQUARED).predict(none).shape()).containsExactly(0);
    assertThat(single(Loss.SQUARED).margins(none).shape()).containsExactly(0, 1);
  }

  @Test
  void misuseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> single(Loss.SQUARED).predict(x.transpose()))
        .withMessageContaining("4");
    assertThatIllegalStateException().isThrownBy(() -> single(Loss.SQUARED).probabilities(x));
  }

  @Test
  void oneHotProbabilitiesHaveAColumnForEachClass() {
    INDArray positive = single(Loss.LOGISTIC, 0, 1).probabilities(x);
    assertClose(
        single(Loss.LOGISTIC, 0, 1).oneHotProbabilities(x, 2),
        Nd4j.hstack(positive.rsub(1), positive));
    assertClose(
        single(Loss.LOGISTIC, 0, 2).oneHotProbabilities(x, 3),
        Nd4j.hstack(positive.rsub(1), positive.mul(0), positive));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> single(Loss.LOGISTIC, -1, 1).oneHotProbabilities(x, 2))
        .withMessageContaining("-1.0");
  }
}

package dev.dashpot.bench.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.linear.Loss;
import java.util.Arrays;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 100, 1e6})
  void denseRowsHaveTheConditionNumberAskedFor(double condition) {
    Data data = new Generator(Loss.SQUARED, 40_000, 12).dense(condition);
    double[][] rows = new double[data.rows()][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(data.values(), 12 * row, 12 * (row + 1)));
    var covariance = new Covariance(rows).getCovarianceMatrix();
    assertThat(new SingularValueDecomposition(covariance).getConditionNumber())
        .isCloseTo(condition, withinPercentage(10));
    assertThat(covariance.getTrace()).isCloseTo(12, withinPercentage(3));
  }

  @Test
  void sparseRowsRepeatAndHaveUnitNorm() {
    Data data = new Generator(Loss.LOGISTIC, 500, 300).sparse();
    assertThat(data.indices()).isEqualTo(new Generator(Loss.LOGISTIC, 500, 300).sparse().indices());
    assertThat(data.matrix().rows()).isEqualTo(500);
    assertThat(Arrays.stream(data.values()).map(x -> x * x).sum()).isCloseTo(500, within(1e-9));
  }
}

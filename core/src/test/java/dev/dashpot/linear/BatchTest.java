package dev.dashpot.linear;

import static dev.dashpot.linear.Fits.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Definition.Evaluation;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Stepper;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Pass}, against the documented objective in 32 digits. */
class BatchTest {
  private static final int ROWS = 700;

  private static Pass pass(Loss loss, int columns) {
    return loss == Loss.SQUARED
        ? Pass.leastSquares(columns)
        : loss == Loss.LOGISTIC ? Pass.logistic(columns) : Pass.multinomial(columns, 3);
  }

  private static double[] flat(Example example) {
    Matrix x = Form.DENSE.of(example);
    return IntStream.range(0, x.rows() * x.columns())
        .mapToDouble(at -> x.get(at / x.columns(), at % x.columns()))
        .toArray();
  }

  private interface Batches {
    double evaluate(int first, int rows, double[] point, double[] gradient);
  }

  /** The rows are sorted by label, so most batches have one class. */
  private static void assertAddsUp(Example example, int dimension, Batches batches) {
    SplittableRandom random = new SplittableRandom(dimension);
    double[] point = random.doubles(dimension, -0.3, 0.3).toArray();
    double[] weights = example.weights == null ? Example.filled(ROWS, 1) : example.weights;
    double value = 0;
    double[] sum = new double[dimension];
    double[] gradient = new double[dimension];
    for (int first = 0, rows; first < ROWS; first += rows) {
      rows = Math.min(ROWS - first, random.nextBoolean() ? 1 : random.nextInt(1, 300));
      double share =
          Arrays.stream(weights, first, first + rows).sum() / Arrays.stream(weights).sum();
      value += share * batches.evaluate(first, rows, point, gradient);
      for (int at = 0; at < dimension; at++) {
        sum[at] += share * gradient[at];
      }
    }
    Definition f = new Definition(example);
    int width = example.columns + 1;
    Quad[] exact = new Quad[dimension];
    Arrays.setAll(exact, at -> Quad.of(point[at % f.outputs * width + at / f.outputs]));
    Evaluation expected = f.at(exact);
    assertThat(value).isCloseTo(expected.value().high(), within(1e-13));
    for (int at = 0; at < dimension; at++) {
      assertThat(sum[at % f.outputs * width + at / f.outputs])
          .isCloseTo(expected.gradient()[at].high(), within(1e-13));
    }
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void batchesOfAnySizeAddUpToTheWhole(Loss loss) {
    for (int columns : new int[] {1, 13, 64, 201}) {
      Example drawn = Example.plain(loss, ROWS, columns, 1);
      Example example = drawn.sortedBy(drawn.y);
      example.l2 = 0.01;
      Pass pass = pass(loss, columns).withL2(0.01);
      double[] cells = flat(example);
      float[] floats = new float[cells.length];
      IntStream.range(0, cells.length).forEach(at -> floats[at] = (float) cells[at]);
      assertAddsUp(
          example,
          pass.dimension(),
          (first, rows, at, out) -> pass.evaluate(cells, example.y, first, rows, at, out));
      assertAddsUp(
          example,
          pass.dimension(),
          (first, rows, at, out) -> pass.evaluate(floats, example.y, first, rows, at, out));
      example.weights = new SplittableRandom(2).doubles(ROWS, 0.5, 2).toArray();
      example.offsets = loss == Loss.MULTINOMIAL ? null : example.weights;
      for (Form form : Form.values()) {
        Shard shard = Shard.of(form.of(example), example.y, example.weights, example.offsets);
        assertAddsUp(
            example,
            pass.dimension(),
            (first, rows, at, out) -> pass.evaluate(shard, first, rows, at, out));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 13, 67})
  void rowsOutsideTheRangeMayHoldAnything(int columns) {
    Example example = Example.plain(Loss.LOGISTIC, 12_000, columns, 3);
    Pass pass = Pass.logistic(columns);
    double[] cells = flat(example);
    double[] point = Example.filled(columns + 1, 0.1);
    double[] clean = new double[point.length];
    double[] found = new double[point.length];
    double value = pass.evaluate(cells, example.y, 11_000, 501, point, clean);
    Arrays.fill(cells, 0, 11_000 * columns, Double.NaN);
    Arrays.fill(cells, 11_501 * columns, cells.length, Double.NaN);
    example.y[10_999] = Double.NaN;
    example.y[11_501] = 7;
    assertThat(pass.evaluate(cells, example.y, 11_000, 501, point, found)).isEqualTo(value);
    assertThat(found).isEqualTo(clean);
  }

  @Test
  void aStepIsTheGradientAtTheLookAheadPointAndThenTheSteppers() {
    Example example = Example.plain(Loss.LOGISTIC, 90, 4, 4);
    Pass pass = Pass.logistic(4);
    double[] cells = flat(example);
    Stepper stepper = Stepper.of(Method.NESTEROV_CONVEX, 2, 0);
    double[][] own = new double[2][5];
    double[][] byHand = new double[4][5];
    for (int k = 0; k < 9; k++) {
      double value = pass.evaluate(cells, example.y, 10 * k, 10, byHand[3], byHand[2]);
      stepper.step(k, byHand[0], byHand[1], byHand[2], byHand[3]);
      assertThat(pass.step(cells, example.y, 10 * k, 10, stepper, k, own[0], own[1]))
          .isEqualTo(value);
    }
    assertThat(own).isDeepEqualTo(new double[][] {byHand[0], byHand[1]});
    assertThat(own[0]).doesNotContain(0);
  }

  @Test
  void badInputNamesItsRowAndMovesNothing() {
    Pass pass = Pass.logistic(2);
    Stepper stepper = Stepper.of(Method.NESTEROV, 2, 1);
    double[] position = {1, 0, 3};
    double[] velocity = {4, 0, 6};
    double[] cells = {1, 2, 3, 4, 5, Double.NaN, 7, 8};
    double[] labels = {0, 1, 0, -1};
    assertRefused(
        () -> pass.step(cells, labels, 1, 2, stepper, 0, position, velocity),
        "row 2",
        "column 1",
        "NaN");
    assertRefused(
        () -> pass.step(cells, labels, 3, 1, stepper, 0, position, velocity), "row 3", "-1.0");
    assertRefused(
        () -> pass.step(cells, labels, 3, 2, stepper, 0, position, velocity), "row 4", "4 labels");
    assertRefused(() -> pass.step(cells, labels, 0, 0, stepper, 0, position, velocity), "0 rows");
    int[] indices = {0, 1};
    Shard refilled =
        Shard.of(
            Matrix.csr(new int[] {0, 1, 2}, indices, new double[] {1, 1}, 2),
            new double[2],
            new double[] {-1, 1},
            null);
    indices[1] = 2;
    assertRefused(
        () -> pass.step(refilled, 1, 1, stepper, 0, position, velocity), "row 1", "index 2");
    assertRefused(
        () -> pass.step(refilled, 0, 1, stepper, 0, position, velocity), "weight of row 0");
    assertThat(position).containsExactly(1, 0, 3);
    assertThat(velocity).containsExactly(4, 0, 6);
    assertThat(pass.step(cells, labels, 0, 2, stepper, 0, position, velocity)).isFinite();
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void rowsAreScoredWithTheBitsOfAMatrix(Loss loss) {
    for (int columns : new int[] {1, 7, 8, 13, 64, 77}) {
      Example example = Example.plain(loss, 40, columns, 5);
      Model model = example.problem().withL2(0.1).fit().model();
      double[] cells = flat(example);
      double[] dense = model.margins(Form.DENSE.of(example));
      double[] sparse = model.margins(Form.SPARSE.of(example));
      double[] out = new double[37 * model.outputs()];
      model.margins(cells, 3, 37, out);
      assertThat(out).isEqualTo(Arrays.copyOfRange(dense, 3 * model.outputs(), dense.length));
      int[] indices = example.indices[9];
      model.margins(new int[] {0, indices.length}, indices, example.values[9], 0, 1, out);
      assertThat(out[0]).isEqualTo(sparse[9 * model.outputs()]);
      if (model.outputs() == 1) {
        assertThat(model.margin(Arrays.copyOf(cells, columns))).isEqualTo(dense[0]);
        assertThat(model.margin(indices, example.values[9])).isEqualTo(sparse[9]);
      }
    }
  }

  @Test
  void aBadRowIsNotScored() {
    Model model = Model.of(Loss.SQUARED, new double[][] {{1, 0}}, new double[1], new double[0]);
    assertRefused(() -> model.margin(new double[3]), "3 columns");
    assertRefused(() -> model.margin(new double[] {1, Double.NaN}), "column 1", "NaN");
    assertRefused(() -> model.margin(new int[] {2}, new double[1]), "index 2");
    assertRefused(() -> model.margins(new double[4], 0, 2, new double[1]), "do not fit");
  }
}

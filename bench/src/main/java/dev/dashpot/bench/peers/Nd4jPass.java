package dev.dashpot.bench.peers;

import dev.dashpot.bench.data.Data;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.Objective;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Sigmoid;
import org.nd4j.linalg.api.ops.impl.transforms.strict.SoftPlus;
import org.nd4j.linalg.factory.Nd4j;

/**
 * The mean loss and its gradient on ND4J, in double. Every array is made once. {@code matmul} into
 * a given array is faster here than {@code mmul}, and a dot product with ones than {@code sum}.
 */
public final class Nd4jPass implements Objective {
  private static final long TRIAL_NANOS = 100_000_000;

  private final Data data;
  private final INDArray x;
  private final INDArray labels;
  private final INDArray ones;
  private final INDArray margins;
  private final INDArray losses;
  private final INDArray w;
  private final INDArray sums;

  public Nd4jPass(Data data, int threads) {
    OpenBlasProducts.setThreads(threads);
    this.data = data;
    x = Nd4j.create(data.values(), new long[] {data.rows(), data.columns()}, 'c');
    labels = column(data.labels());
    ones = Nd4j.ones(DataType.DOUBLE, data.rows(), 1);
    margins = labels.like();
    losses = labels.like();
    w = column(new double[data.columns()]);
    sums = w.like();
    tuneThreads(threads);
  }

  private static void setOwnThreads(int threads) {
    Nd4j.getEnvironment().setMaxThreads(threads);
    Nd4j.getEnvironment().setMaxMasterThreads(threads);
  }

  /**
   * ND4J's operations and OpenBLAS each have a pool of threads that spin while idle. On few cores
   * they starve each other, which can make a short pass ten times slower. So the operations stay on
   * one thread if that is faster, as they would for a user who had profiled it.
   */
  private void tuneThreads(int threads) {
    double alone = Math.min(trial(1), trial(1));
    double together = Math.min(trial(threads), trial(threads));
    setOwnThreads(alone < together ? 1 : threads);
  }

  /** The mean time of a pass. The least would be a lucky one, in which no thread was starved. */
  private double trial(int ownThreads) {
    setOwnThreads(ownThreads);
    double[] point = new double[dimension()];
    long start = System.nanoTime();
    int calls = 0;
    do {
      evaluate(point, point.clone());
      calls++;
    } while (System.nanoTime() - start < TRIAL_NANOS);
    return (double) (System.nanoTime() - start) / calls;
  }

  private static INDArray column(double[] values) {
    return Nd4j.create(values, new long[] {values.length, 1}, 'c');
  }

  private static double dot(INDArray a, INDArray b) {
    return Nd4j.getBlasWrapper().dot(a, b);
  }

  /** y += factor·x, in one sweep. */
  private static void addScaled(double factor, INDArray x, INDArray y) {
    Nd4j.getBlasWrapper().level1().axpy(x.length(), factor, x, y);
  }

  @Override
  public int dimension() {
    return data.columns() + 1;
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    w.data().asNioDouble().put(point, 0, data.columns());
    Nd4j.matmul(x, w, margins, false, false, false);
    addScaled(point[data.columns()], ones, margins);
    double loss;
    if (data.loss() == Loss.SQUARED) {
      addScaled(-1, labels, margins);
      loss = dot(margins, margins) / 2;
    } else {
      Nd4j.exec(new SoftPlus(margins, losses));
      loss = dot(losses, ones) - dot(margins, labels);
      Nd4j.exec(new Sigmoid(margins, margins));
      addScaled(-1, labels, margins);
    }
    Nd4j.matmul(x, margins, sums, true, false, false);
    sums.divi(data.rows());
    sums.data().asNioDouble().get(gradient, 0, data.columns());
    gradient[data.columns()] = dot(margins, ones) / data.rows();
    return loss / data.rows();
  }
}

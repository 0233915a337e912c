package dev.dashpot.bench.data;

import dev.dashpot.linear.Loss;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.Objective;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * The mean loss and its gradient in plain Java, with a share of the rows for each thread. Dense
 * rows are read once; CSR takes one sweep for the margins and another for the gradient. It shares
 * no arithmetic with Dashpot, so it also judges the fits.
 */
public final class PlainPass implements Objective {
  private final Data data;
  private final Consumer<IntConsumer> onEachShare;
  private final double[] slopes;

  /** For each thread: the gradient, the intercept's, the loss, and padding to keep them apart. */
  private final double[][] partials;

  /** On Dashpot's own workers, so that handing over costs both the same; or on the caller. */
  public PlainPass(Data data, int threads) {
    this.data = data;
    onEachShare = threads == 1 ? work -> work.accept(0) : onWorkers(threads);
    slopes = new double[data.isSparse() ? data.rows() : 0];
    partials = new double[threads][data.columns() + 18];
  }

  private static Consumer<IntConsumer> onWorkers(int threads) {
    Workers workers = new Workers(threads, Workers.DAEMONS);
    return work -> workers.run(threads, (share, worker) -> work.accept(share));
  }

  @Override
  public int dimension() {
    return data.columns() + 1;
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    long rows = data.rows();
    onEachShare.accept(
        share -> {
          int from = (int) (rows * share / partials.length);
          int to = (int) (rows * (share + 1) / partials.length);
          Arrays.fill(partials[share], 0);
          if (data.isSparse()) {
            sparse(point, from, to, partials[share]);
          } else {
            dense(point, from, to, partials[share]);
          }
        });
    Arrays.fill(gradient, 0);
    double scale = 1.0 / rows;
    double loss = 0;
    for (double[] partial : partials) {
      for (int j = 0; j < gradient.length; j++) {
        gradient[j] += scale * partial[j];
      }
      loss += partial[gradient.length];
    }
    return scale * loss;
  }

  private void dense(double[] point, int from, int to, double[] partial) {
    Matrix mapped = data.mapped();
    int columns = data.columns();
    for (int row = from; row < to; row++) {
      double[] values = mapped == null ? data.values() : Storages.entries(mapped, row).values();
      int start = mapped == null ? row * columns : 0;
      double margin = point[columns];
      for (int j = 0; j < columns; j++) {
        margin += values[start + j] * point[j];
      }
      double slope = addLoss(margin, data.labels()[row], partial);
      for (int j = 0; j < columns; j++) {
        partial[j] += slope * values[start + j];
      }
    }
  }

  private void sparse(double[] point, int from, int to, double[] partial) {
    double[] values = data.values();
    int[] starts = data.starts();
    int[] indices = data.indices();
    for (int row = from; row < to; row++) {
      double margin = point[data.columns()];
      for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
        margin += values[k] * point[indices[k]];
      }
      slopes[row] = addLoss(margin, data.labels()[row], partial);
    }
    for (int row = from; row < to; row++) {
      double slope = slopes[row];
      for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
        partial[indices[k]] += slope * values[k];
      }
    }
  }

  /** Returns the row's slope. */
  private double addLoss(double margin, double label, double[] partial) {
    double slope;
    double loss;
    if (data.loss() == Loss.SQUARED) {
      slope = margin - label;
      loss = slope * slope / 2;
    } else {
      double small = Math.exp(-Math.abs(margin));
      slope = (margin > 0 ? 1 : small) / (1 + small) - label;
      loss = Math.max(margin, 0) - label * margin + Math.log1p(small);
    }
    partial[data.columns()] += slope;
    partial[data.columns() + 1] += loss;
    return slope;
  }
}

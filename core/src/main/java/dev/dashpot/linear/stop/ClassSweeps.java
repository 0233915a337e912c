package dev.dashpot.linear.stop;

import dev.dashpot.linear.hessian.QrSweep;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.loss.ClassLoss;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;

/** The sweeps that show how a direction sorts a classifier's rows. */
final class ClassSweeps {
  private ClassSweeps() {}

  /** Returns the most that a direction raises, and lowers, any row's own class against another. */
  static double[] leads(Sweeper sweeper, ClassLoss loss, double[] direction) {
    Coefficients vectors = Coefficients.of(sweeper.layout, direction);
    RowSweep sweep =
        new RowSweep(sweeper.stride, sweeper.shift, 2, 2) {
          @Override
          public void add(RowBlock rows, double[] partial) {
            rows.computeMargins(vectors, 0);
            for (int i = 0; i < rows.count; i++) {
              for (int other = 0; other < loss.classCount(); other++) {
                double lead = loss.lead(rows, 0, other, i);
                partial[0] = Math.max(partial[0], lead);
                partial[1] = Math.max(partial[1], -lead);
              }
            }
          }
        };
    return sweeper.run(sweep);
  }

  /** Returns the triangle of the contests between classes whose lead is at most {@code most}. */
  static double[] resting(
      Sweeper sweeper,
      ClassLoss loss,
      Selection selection,
      double[] vector,
      boolean isPoint,
      double most) {
    QrSweep sweep =
        new QrSweep(sweeper, selection, vector) {
          @Override
          public void prepare(RowBlock rows, Coefficients vectors) {
            rows.computeMargins(vectors, isPoint ? loss.outputs() : 0);
          }

          @Override
          public double factor(RowBlock rows, int k, int l, int i) {
            int own = loss.classOf(rows.labels[i]);
            int other = k == l ? 1 - own : own == k ? l : own == l ? k : -1;
            return other >= 0 && loss.lead(rows, 0, other, i) <= most ? 1 : 0;
          }
        };
    return sweeper.run(sweep);
  }

  /** Returns for each column and class the number of positive entries, and of negative ones. */
  static double[] signs(Sweeper sweeper, ClassLoss loss) {
    int length = Math.multiplyExact(2 * loss.classCount(), sweeper.layout.columns());
    RowSweep sweep =
        new RowSweep(sweeper.stride, sweeper.shift, length, 0) {
          @Override
          public void add(RowBlock rows, double[] partial) {
            for (int i = 0; i < rows.count; i++) {
              int own = loss.classOf(rows.labels[i]);
              for (int k = rows.x.listEntries(i) - 1; k >= 0; k--) {
                double value = rows.x.entryValues()[k];
                int at = 2 * (loss.classCount() * rows.x.entryColumns()[k] + own);
                partial[at + (value < 0 ? 1 : 0)] += value == 0 ? 0 : 1;
              }
            }
          }
        };
    return sweeper.run(sweep);
  }

  /** Returns for each output how far its own class's margins go below 0, and the others' above. */
  static double[] trespasses(Sweeper sweeper, ClassLoss loss, double[] direction) {
    Coefficients vectors = Coefficients.of(sweeper.layout, direction);
    int outputs = loss.outputs();
    RowSweep sweep =
        new RowSweep(sweeper.stride, sweeper.shift, 2 * outputs, 2 * outputs) {
          @Override
          public void add(RowBlock rows, double[] partial) {
            rows.computeMargins(vectors, 0);
            for (int i = 0; i < rows.count; i++) {
              // A single output is that of the last class.
              int own = loss.classOf(rows.labels[i]) - (loss.classCount() - outputs);
              for (int k = 0; k < outputs; k++) {
                int at = k == own ? 2 * k : 2 * k + 1;
                partial[at] = Math.max(partial[at], (k == own ? -1 : 1) * rows.margins[k][i]);
              }
            }
          }
        };
    return sweeper.run(sweep);
  }
}

package dev.dashpot.bench.peers;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.Goal;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;

/**
 * LIBLINEAR for Java, at the loosest power of ten of its own tolerance that reaches the gap. It has
 * one thread. Its penalty is l2, or l1 with logistic loss.
 */
public final class Liblinear {
  private static final int LOOSEST = 2;
  private static final int TIGHTEST = 12;

  private final Problem problem = new Problem();
  private final Loss loss;
  private final Penalty penalty;
  private final Duration patience;
  private int digits = LOOSEST;
  private boolean arrives;

  /** Builds its nodes and searches for its tolerance. A run that outlasts the patience is ended. */
  public Liblinear(Data data, Penalty penalty, Duration patience) {
    if ((penalty.l1() > 0) == (penalty.l2() > 0)
        || data.loss() == Loss.MULTINOMIAL
        || (penalty.l1() > 0 && data.loss() != Loss.LOGISTIC)) {
      throw new IllegalArgumentException("LIBLINEAR needs l2 alone, or l1 alone and logistic loss");
    }
    this.loss = data.loss();
    this.penalty = penalty;
    this.patience = patience;
    problem.l = data.rows();
    problem.n = data.columns() + 1;
    problem.bias = 1;
    problem.y = data.labels();
    problem.x = new Feature[data.rows()][];
    Arrays.setAll(problem.x, row -> nodes(data, row));
    Goal goal = new Goal(data, penalty);
    for (Optional<double[]> point = solve(); point.isPresent(); point = solve()) {
      arrives = goal.isMetBy(point.get());
      if (arrives || digits == TIGHTEST) {
        break;
      }
      digits++;
    }
  }

  private static Feature[] nodes(Data data, int row) {
    int start = data.start(row);
    Feature[] nodes = new Feature[data.start(row + 1) - start + 1];
    for (int k = 0; k < nodes.length - 1; k++) {
      nodes[k] = new FeatureNode(data.column(start + k) + 1, data.values()[start + k]);
    }
    nodes[nodes.length - 1] = new FeatureNode(data.columns() + 1, 1);
    return nodes;
  }

  /** Whether a run at its tolerance was seen to reach the gap. */
  public boolean arrives() {
    return arrives;
  }

  /** Returns the coefficients and then the intercept, or nothing if the patience ran out. */
  public Optional<double[]> solve() {
    // It minimises penalty + C·Σ loss, and its squared loss lacks the half.
    double c = 1 / (problem.l * (penalty.l1() + penalty.l2()));
    double eps = Math.pow(10, -digits);
    Parameter parameter =
        loss == Loss.SQUARED
            ? new Parameter(SolverType.L2R_L2LOSS_SVR, c / 2, eps, 0.0)
            : new Parameter(penalty.l1() > 0 ? SolverType.L1R_LR : SolverType.L2R_LR, c, eps);
    parameter.setRegularizeBias(false);
    parameter.setRandom(new Random(1));
    Linear.setDebugOutput(arrives ? null : alarm());
    try {
      Model model = Linear.train(problem, parameter);
      // Its positive class is the first that it meets.
      double sign = loss == Loss.SQUARED || model.getLabels()[0] == 1 ? 1 : -1;
      return Optional.of(Arrays.stream(model.getFeatureWeights()).map(w -> sign * w).toArray());
    } catch (CancellationException outOfTime) {
      return Optional.empty();
    }
  }

  /** It has no time limit and ignores interrupts, but it logs each iteration. */
  private PrintStream alarm() {
    long start = System.nanoTime();
    return new PrintStream(
        new OutputStream() {
          @Override
          public void write(int ignored) {
            if (System.nanoTime() - start > patience.toNanos()) {
              throw new CancellationException();
            }
          }
        });
  }
}

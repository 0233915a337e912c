package dev.dashpot.bench.peers;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import dev.dashpot.bench.data.Data;
import dev.dashpot.linear.Loss;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;

/**
 * LIBLINEAR for Java, at the loosest power of ten of its own tolerance that reaches the gap.
 * Building its nodes is not timed. It has one thread. Its penalty is l2, or l1 with logistic loss.
 */
public final class Liblinear implements Contender {
  private static final int LOOSEST = 2;
  private static final int TIGHTEST = 12;

  private final Goal goal;
  private final Problem problem = new Problem();
  private final double tolerance;

  /**
   * @throws Capped if no tolerance reaches the gap, in runs that each end in time
   */
  public Liblinear(Goal goal, Duration patience) {
    this.goal = goal;
    Data data = goal.data;
    problem.l = data.rows();
    problem.n = data.columns() + 1;
    problem.bias = 1;
    problem.y = data.labels();
    problem.x = new Feature[data.rows()][];
    Arrays.setAll(problem.x, row -> nodes(data, row));
    try {
      tolerance = loosestTolerance(patience);
    } finally {
      Linear.disableDebugOutput();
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

  private double loosestTolerance(Duration patience) {
    double seconds = 0;
    for (int digits = LOOSEST; digits <= TIGHTEST; digits++) {
      double candidate = Math.pow(10, -digits);
      long start = System.nanoTime();
      Linear.setDebugOutput(alarm(start, patience));
      double[] point = train(candidate);
      seconds = (System.nanoTime() - start) / 1e9;
      if (goal.gapAt(point) <= Goal.GAP) {
        return candidate;
      }
    }
    throw new Capped("stalled", seconds, 0);
  }

  /** It has no time limit and ignores interrupts, but it logs each iteration. */
  private static PrintStream alarm(long start, Duration patience) {
    return new PrintStream(
        new OutputStream() {
          @Override
          public void write(int ignored) {
            long nanos = System.nanoTime() - start;
            if (nanos > patience.toNanos()) {
              throw new Capped("time-limit", nanos / 1e9, 0);
            }
          }

          @Override
          public void write(byte[] ignored, int from, int length) {
            write(0);
          }
        });
  }

  @Override
  public Finish solve() {
    return new Finish(train(tolerance), 0);
  }

  private double[] train(double eps) {
    // It minimises penalty + C·Σ loss, and its squared loss lacks the half.
    double c = 1 / (problem.l * (goal.penalty.l1() + goal.penalty.l2()));
    boolean squared = goal.data.loss() == Loss.SQUARED;
    Parameter parameter =
        squared
            ? new Parameter(SolverType.L2R_L2LOSS_SVR, c / 2, eps, 0.0)
            : new Parameter(goal.penalty.l1() > 0 ? SolverType.L1R_LR : SolverType.L2R_LR, c, eps);
    parameter.setRegularizeBias(false);
    parameter.setRandom(new Random(1));
    Model model = Linear.train(problem, parameter);
    // Its positive class is the first that it meets.
    double sign = squared || model.getLabels()[0] == 1 ? 1 : -1;
    return Arrays.stream(model.getFeatureWeights()).map(weight -> sign * weight).toArray();
  }
}

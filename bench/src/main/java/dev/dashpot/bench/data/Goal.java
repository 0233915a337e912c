package dev.dashpot.bench.data;

import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import java.util.Arrays;

/** One objective and one gap, for every solver in a race, judged by a plain loop. */
public final class Goal {
  /** The relative gap (F − F*)/F* to reach. */
  public static final double GAP = 1e-8;

  private final Penalty penalty;
  private final PlainPass judge;
  private final double optimum;

  /** Takes F* from the reference fit, as the plain loop evaluates it. */
  public Goal(Data data, Penalty penalty) {
    this.penalty = penalty;
    judge = new PlainPass(data, 1);
    optimum = value(point(reference(data.problem(penalty)).model(), 0));
  }

  /** The {@link FinishLine#reference} fit, which must be far closer to F* than the gap. */
  public static Fit reference(Problem problem) {
    Fit fit = FinishLine.reference(problem);
    if (!(fit.result().gap() <= GAP / 100)) {
      throw new IllegalArgumentException(
          "there is no optimum to race to (%s): try a stronger l2"
              .formatted(fit.result().status().id()));
    }
    return fit;
  }

  /** The coefficients of one of a model's outputs, and then its intercept. */
  public static double[] point(Model model, int output) {
    double[] point = Arrays.copyOf(model.coefficients(output), model.columns() + 1);
    point[model.columns()] = model.intercept(output);
    return point;
  }

  /** Whether a point is within the gap. A point well below F* disproves it, and ends the race. */
  public boolean isMetBy(double[] point) {
    double gap = (value(point) - optimum) / optimum;
    if (gap < -GAP / 10) {
      throw new IllegalStateException("a solver got below the supposed optimum, by " + -gap);
    }
    return gap <= GAP;
  }

  private double value(double[] point) {
    double value = judge.evaluate(point, new double[point.length]);
    for (int j = 0; j < point.length - 1; j++) {
      value += penalty.l1() * Math.abs(point[j]) + penalty.l2() / 2 * point[j] * point[j];
    }
    return value;
  }
}

package dev.dashpot.cli.timing;

import dev.dashpot.cli.console.Numbers;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A figure from several {@link Rounds}, with its 95% confidence interval by Student's t.
 *
 * @param error half the interval's width; infinite after a single round
 */
public record Estimate(double value, double error) {
  /** The 97.5% points of Student's t, from one degree of freedom up. */
  private static final double[] T_POINTS = {
    12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228
  };

  /** The 97.5% point of the normal distribution, which those of t approach. */
  private static final double Z = 1.96;

  /** The mean of a figure over the turns. */
  public static <T> Estimate mean(List<T> turns, ToDoubleFunction<T> figure) {
    return ratio(turns, figure, turn -> 1);
  }

  /** The mean of one figure over that of another, such as a share or a rate. */
  public static <T> Estimate ratio(
      List<T> turns, ToDoubleFunction<T> numerator, ToDoubleFunction<T> denominator) {
    return ratio(
        turns.stream().mapToDouble(numerator).toArray(),
        turns.stream().mapToDouble(denominator).toArray());
  }

  /** One case's mean over another's, such as a speed-up, from the rounds that both ran in. */
  public static <T> Estimate pairedRatio(List<T> above, List<T> below, ToDoubleFunction<T> figure) {
    int rounds = Math.min(above.size(), below.size());
    return ratio(
        above.stream().limit(rounds).mapToDouble(figure).toArray(),
        below.stream().limit(rounds).mapToDouble(figure).toArray());
  }

  /** The ratio estimator of survey sampling: a drift that y and x share does not widen it. */
  private static Estimate ratio(double[] y, double[] x) {
    int rounds = y.length;
    double sumOfX = DoubleStream.of(x).sum();
    double ratio = DoubleStream.of(y).sum() / sumOfX;
    if (rounds < 2) {
      return new Estimate(ratio, Double.POSITIVE_INFINITY);
    }
    double squares =
        IntStream.range(0, rounds).mapToDouble(i -> Math.pow(y[i] - ratio * x[i], 2)).sum();
    double standardError = Math.sqrt(squares * rounds / (rounds - 1)) / Math.abs(sumOfX);
    return new Estimate(ratio, tPoint(rounds - 1) * standardError);
  }

  /** Past the table, the Cornish-Fisher expansion is within 0.1%. */
  private static double tPoint(int freedom) {
    if (freedom <= T_POINTS.length) {
      return T_POINTS[freedom - 1];
    }
    double first = (Math.pow(Z, 3) + Z) / 4;
    double second = (5 * Math.pow(Z, 5) + 16 * Math.pow(Z, 3) + 3 * Z) / 96;
    return Z + (first + second / freedom) / freedom;
  }

  /** To three digits: "1.92 ± 3%". */
  public String format() {
    return format(Numbers::figure);
  }

  /** The value in the given form, and the error as a share of it: "14 ms ± 3%". */
  public String format(DoubleFunction<String> form) {
    return form.apply(value)
        + (error == 0
            ? ""
            : " ± " + Numbers.rounded(Math.ceil(100 * error / Math.abs(value)), 3) + "%");
  }
}

package dev.dashpot.solver.schedules;

import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Step;
import java.util.Iterator;

/**
 * The Chebyshev semi-iterative method of Golub and Varga (1961), with r = (L − μ)/(L + μ):
 *
 * <pre>
 * x′ = x₋ + ω·(x − x₋ − 2∇f(x)/(L + μ))
 * ω = 1, then 1/(1 − r²/2), then each time 1/(1 − r²ω/4)
 * </pre>
 *
 * <p>On a quadratic each error is at most 2βᵏ/(1 + β²ᵏ) of its start, and no schedule does better.
 * That holds only from rest, so a run that corrects L or μ starts again (Hageman and Young, 1981).
 */
public final class Chebyshev implements Schedule {
  Chebyshev() {}

  @Override
  public Iterator<Step> steps(double lipschitz, double mu) {
    double r = (lipschitz - mu) / (lipschitz + mu);
    return new Iterator<>() {
      private double omega = 1;
      private double divisor = 2;

      @Override
      public boolean hasNext() {
        return true;
      }

      @Override
      public Step next() {
        Step step = new Step(omega - 1, 0, 2 * omega / (lipschitz + mu), 1);
        omega = 1 / (1 - r * r * omega / divisor);
        divisor = 4;
        return step;
      }
    };
  }

  @Override
  public String name() {
    return "chebyshev";
  }

  @Override
  public boolean hasProximalForm() {
    return false;
  }

  @Override
  public double bound(long k, Instance problem) {
    double power = Math.pow(ClosedForm.beta(ClosedForm.root(problem)), (double) k);
    double share = 2 * power / (1 + power * power);
    return problem.quadratic() ? share * share * problem.excess() : Double.POSITIVE_INFINITY;
  }
}

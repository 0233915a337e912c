package dev.dashpot.linear.path;

import dev.dashpot.linear.lasso.Route;
import dev.dashpot.linear.run.LinearObjective;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StructuredMethod;
import dev.dashpot.solver.internal.StructuredObjective;
import org.jspecify.annotations.Nullable;

/** One fit of a path, which tries a {@link Route} before the general methods. */
record RoutedObjective(LinearObjective general, @Nullable Route route, int index, Thread owner)
    implements StructuredObjective {
  @Override
  public @Nullable StructuredMethod method(double tolerance, Limits limits, double[] start) {
    return route == null ? null : route.method(index, tolerance, limits, start);
  }

  @Override
  public int dimension() {
    return general.dimension();
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    return general.evaluate(point, gradient);
  }

  @Override
  public boolean isSmooth() {
    return general.isSmooth();
  }

  @Override
  public boolean isQuadratic() {
    return general.isQuadratic();
  }

  @Override
  public Parts open(Request request, Limits limits, double[] start) {
    return general.open(request, limits, start);
  }
}

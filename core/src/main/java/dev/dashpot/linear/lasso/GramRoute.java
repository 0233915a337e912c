package dev.dashpot.linear.lasso;

import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.run.Coordinates;
import dev.dashpot.linear.run.LinearObjective;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StoppingTest.Verdict;
import dev.dashpot.solver.internal.StructuredMethod;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A path of least squares from its {@link NormalEquations} alone, like glmnet's covariance updates
 * but with exact solves. Where their rounding keeps a fit from a proof, the general methods finish
 * it on the rows.
 */
public final class GramRoute implements Route {
  /** Supplies the equations, at the cost of the first fit that asks. */
  public interface Equations {
    GramSource source(Workers workers, Limits limits);

    NormalEquations rows(Workers workers, Limits limits);
  }

  private final Specification problem;
  private final List<Strengths> penalties;
  private final Workers workers;
  private final Equations equations;
  private final ActiveSet activeSet;
  private final int[] columns;

  /** The last solution, and the loss's gradient there. */
  private double[] x = {};

  private double[] slope = {};
  private boolean freeAreRegular;

  public GramRoute(
      Specification problem, List<Strengths> penalties, Workers workers, Equations equations) {
    this.problem = problem;
    this.penalties = penalties;
    this.workers = workers;
    this.equations = equations;
    activeSet = new ActiveSet(workers);
    columns = IntStream.range(0, problem.layout().width()).toArray();
  }

  @Override
  public @Nullable StructuredMethod method(
      int index, double tolerance, Limits limits, double[] start) {
    Strengths penalty = penalties.get(index);
    // Without a penalty, collinear columns need a warning and the shortest solution.
    return tolerance < Proofs.LEAST_TOLERANCE || penalty.l1() + penalty.l2() == 0
        ? null
        : new Solve(penalty, tolerance, limits);
  }

  private final class Solve implements StructuredMethod {
    private final Strengths penalty;
    private final double tolerance;
    private final Limits limits;
    private double value = Double.NaN;

    Solve(Strengths penalty, double tolerance, Limits limits) {
      this.penalty = penalty;
      this.tolerance = tolerance;
      this.limits = limits;
    }

    @Override
    public Verdict advance() {
      workers.setCheckpoint(limits);
      GramSource source = equations.source(workers, limits);
      NormalEquations rows = equations.rows(workers, limits);
      if (!Inputs.isUsable(Arrays.stream(rows.norms()).sum()) || !source.givesDeviations(rows)) {
        return Proofs.GIVE_UP;
      }
      Regulariser terms = source.unitTerms(rows).select(columns, penalty.l1(), penalty.l2());
      freeAreRegular =
          freeAreRegular
              || Proofs.regular(
                      rows.hessian(),
                      Layout.where(columns.length, j -> terms.isFree(j) && rows.norms()[j] > 0))
                  != null;
      if (!freeAreRegular) {
        return Proofs.GIVE_UP;
      }
      solve(rows, terms);
      double objective = rows.loss(x, slope) + terms.penalty(x);
      if (!rows.resolves(x, objective)) {
        return Proofs.GIVE_UP;
      }
      value = objective;
      double gap =
          rows.rounding(x) + Proofs.penaltyGap(terms, x, slope, rows.norms(), rows.size(x), value);
      Verdict verdict = Proofs.of(value, gap, tolerance);
      return verdict.status() == null ? Proofs.GIVE_UP : verdict;
    }

    /** It works on copies, so that a limit leaves the last solution whole. */
    private void solve(NormalEquations rows, Regulariser terms) {
      double[] point = x.length > 0 ? x.clone() : rows.anchor().clone();
      Arrays.setAll(point, j -> terms.clamp(j, point[j]));
      ActiveSet.Quadratic quadratic =
          new ActiveSet.Quadratic(
              rows.hessian(), rows.anchor(), rows.gradient(), terms, rows.size(point));
      double[] gradient = Arrays.copyOf(slope, point.length);
      if (x.length == 0) {
        activeSet.slopeAt(quadratic, point, gradient);
      }
      activeSet.minimise(quadratic, point, gradient, tolerance / 4);
      x = point;
      slope = gradient;
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public Supplier<double[]> point() {
      double[] point = x.clone();
      Coordinates.leave(equations.source(workers, limits).context, point);
      return point::clone;
    }

    @Override
    public double gradientNorm() {
      return LinearObjective.of(problem.penalised(penalty.l1(), penalty.l2()))
          .gradientNorm(point().get());
    }

    @Override
    public String algorithm() {
      return penalty.l1() > 0 || problem.lower != null ? "proximal-newton" : "newton";
    }

    @Override
    public String mass() {
      return "full";
    }

    @Override
    public List<String> warnings() {
      return equations.source(workers, limits).warnings;
    }
  }
}

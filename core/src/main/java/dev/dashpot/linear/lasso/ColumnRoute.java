package dev.dashpot.linear.lasso;

import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.mass.WorkingSet;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.run.Coordinates;
import dev.dashpot.linear.run.Diagnoses;
import dev.dashpot.linear.run.LinearObjective;
import dev.dashpot.linear.run.SetUp;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StoppingTest.Verdict;
import dev.dashpot.solver.internal.StructuredMethod;
import dev.dashpot.threads.Workers;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fits with l1 on wide data, by a {@link WorkingSetPath}. What that cannot prove is left to the
 * general methods.
 */
public final class ColumnRoute implements Route {
  /**
   * Each round frees more columns or ends the fit, so more than this means that rounding is at
   * work.
   */
  private static final int MOST_ROUNDS = 100;

  private final Specification problem;
  private final List<Strengths> penalties;
  private final Workers workers;
  private final PathCache cache;
  private @Nullable WorkingSetPath path;
  private List<String> warnings = List.of();

  /** The fit that follows the last one that it proved. */
  private int next = -1;

  /** Shares the columns' statistics with the general methods, through the cache. */
  public ColumnRoute(
      Specification problem, List<Strengths> penalties, Workers workers, PathCache cache) {
    this.problem = problem;
    this.penalties = penalties;
    this.workers = workers;
    this.cache = cache;
  }

  /**
   * Returns whether the rows are here, have one margin each, and have too many columns for a
   * Hessian on all.
   */
  public static boolean suits(Specification problem) {
    return problem.shard != null
        && problem.layout().outputs() == 1
        && problem.columns > WorkingSet.NARROW;
  }

  /** Returns how many such routes on a matrix the heap has room for. */
  public static int mostAtOnce(Matrix x) {
    return (int) Math.max(1, ColumnReader.heapBudget() / (1.0 + (double) x.storedCells()));
  }

  @Override
  public @Nullable StructuredMethod method(
      int index, double tolerance, Limits limits, double[] start) {
    boolean declines =
        penalties.get(index).l1() == 0
            || tolerance < Proofs.LEAST_TOLERANCE
            || (path != null && (path.outgrown || !path.isProvable()));
    return declines ? null : new Solve(index, tolerance, limits, start);
  }

  @Override
  public boolean continues(int index) {
    return index == next && penalties.get(index).l1() > 0;
  }

  private WorkingSetPath open(Strengths penalty, Limits limits) {
    if (path == null) {
      Sweeper raw = problem.sweeper(problem.open(workers), workers, limits);
      FitContext own =
          SetUp.context(problem.penalised(penalty.l1(), penalty.l2()), raw, cache, true);
      Regulariser unitTerms = problem.penalised(1, 1).regulariser(cache.deviations);
      warnings = new Diagnoses(problem, own.ranges(), null).get();
      path =
          new WorkingSetPath(
              FitContext.of(own.sweeper(), unitTerms, own.ranges(), problem.shard, cache),
              problem.localShard("working sets"),
              penalties);
    }
    return path;
  }

  private final class Solve implements StructuredMethod {
    private final int index;
    private final double tolerance;
    private final Limits limits;
    private final double[] start;
    private final Strengths penalty;
    private boolean begun;
    private int rounds;

    Solve(int index, double tolerance, Limits limits, double[] start) {
      this.index = index;
      this.tolerance = tolerance;
      this.limits = limits;
      this.start = start;
      penalty = penalties.get(index);
      begun = continues(index);
    }

    @Override
    public Verdict advance() {
      workers.setCheckpoint(limits);
      WorkingSetPath path = open(penalty, limits);
      if (!begun) {
        double[] point = start.clone();
        Coordinates.enter(path.context, point);
        begun = path.isProvable() && path.begin(index, point, limits);
        return begun ? Verdict.UNKNOWN : Proofs.GIVE_UP;
      }
      if (path.proved == index && (++rounds > MOST_ROUNDS || !path.advance(tolerance, limits))) {
        return Proofs.GIVE_UP;
      }
      if (path.proved == index) {
        return Verdict.UNKNOWN;
      }
      next = index + 1;
      return Proofs.of(value(), latest().gap(), tolerance);
    }

    private Solution latest() {
      return Objects.requireNonNull(Objects.requireNonNull(path).latest(index));
    }

    @Override
    public double value() {
      return begun
          ? latest().value(Objects.requireNonNull(path).context.regulariser(), penalty)
          : Double.NaN;
    }

    @Override
    public Supplier<double[]> point() {
      FitContext context = Objects.requireNonNull(path).context;
      Supplier<double[]> sparse = latest().spread(start.length);
      if (context.sweeper().shift == null) {
        return sparse;
      }
      double[] point = sparse.get();
      Coordinates.leave(context, point);
      return point::clone;
    }

    @Override
    public double gradientNorm() {
      return LinearObjective.of(problem.penalised(penalty.l1(), penalty.l2()))
          .gradientNorm(point().get());
    }

    @Override
    public String algorithm() {
      return "proximal-newton";
    }

    @Override
    public String mass() {
      return "full, on a working set";
    }

    @Override
    public List<String> warnings() {
      return warnings;
    }
  }
}

package dev.dashpot.bench.peers;

import dev.dashpot.solver.Method;
import dev.dashpot.solver.Objective;
import dev.dashpot.solver.Step;
import dev.dashpot.solver.Stepper;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The loop that a user would write: Nesterov's method at step 1/L, restarted when it moves uphill.
 * It runs on ND4J or on Dashpot's objective and stepper, with the same iterates. It is given L and
 * F* for nothing, and stops the moment that it reaches the gap.
 */
public final class NesterovLoop implements Contender {
  private static final int POWER_ITERATIONS = 20;

  /** Power iteration approaches L from below. */
  private static final double MARGIN = 1.1;

  /** Position, velocity and look-ahead point, in one library's arrays. They start at 0. */
  private interface State {
    /** Returns F at the look-ahead point, and keeps its gradient. */
    double evaluate();

    /** Returns gradient · the new velocity. */
    double step(Stepper stepper, long k);

    double[] lookAhead();
  }

  private interface Library {
    State start();
  }

  private final Goal goal;
  private final Library library;
  private final Stepper stepper;

  private NesterovLoop(Goal goal, Library library, Duration patience) {
    this.goal = goal;
    this.library = library;
    stepper = Stepper.of(Method.RESTART, lipschitz(goal.problem().objective()), 0);
    double gap = goal.gapAt(run(patience.toNanos()).point());
    if (!(gap <= 1.01 * Goal.GAP)) {
      throw new IllegalStateException("the loop's own objective is wrong: the gap is " + gap);
    }
  }

  /**
   * Wrapping the arrays as a problem is timed.
   *
   * @throws Capped if a trial run does not reach the gap in time
   */
  public static NesterovLoop onDashpot(Goal goal, int threads, Duration patience) {
    return new NesterovLoop(
        goal, () -> new OnDashpot(goal.problem().withThreads(threads).objective()), patience);
  }

  /**
   * Copying the matrix into ND4J is not timed.
   *
   * @throws Capped if a trial run does not reach the gap in time
   */
  public static NesterovLoop onNd4j(Goal goal, int threads, Duration patience) {
    Nd4jPass pass = new Nd4jPass(goal.data, threads);
    return new NesterovLoop(goal, () -> new OnNd4j(pass, goal.penalty.l2()), patience);
  }

  @Override
  public Finish solve() {
    return run(Long.MAX_VALUE);
  }

  private Finish run(long patience) {
    long start = System.nanoTime();
    State state = library.start();
    int steps = 0;
    for (long k = 0; !(goal.gapOf(state.evaluate()) <= Goal.GAP); steps++) {
      long nanos = System.nanoTime() - start;
      if (nanos > patience) {
        throw new Capped("time-limit", nanos / 1e9, steps + 1);
      }
      k = state.step(stepper, k) > 0 ? 0 : k + 1;
    }
    return new Finish(state.lookAhead(), steps + 1);
  }

  /** The greatest curvature at 0, where that of logistic loss is greatest. */
  private static double lipschitz(Objective f) {
    double[] atZero = new double[f.dimension()];
    f.evaluate(new double[f.dimension()], atZero);
    double[] direction = new SplittableRandom(1).doubles(f.dimension(), -1, 1).toArray();
    double[] point = new double[f.dimension()];
    double reach = 1e-6;
    for (int i = 0; i < POWER_ITERATIONS; i++) {
      double scale = reach / norm(direction);
      Arrays.setAll(point, j -> scale * direction[j]);
      f.evaluate(point, direction);
      Arrays.setAll(direction, j -> direction[j] - atZero[j]);
    }
    return MARGIN * norm(direction) / reach;
  }

  private static double norm(double[] vector) {
    return Math.sqrt(Arrays.stream(vector).map(entry -> entry * entry).sum());
  }

  private static final class OnDashpot implements State {
    private final Objective f;
    private final double[] position;
    private final double[] velocity;
    private final double[] gradient;
    private final double[] ahead;

    OnDashpot(Objective f) {
      this.f = f;
      position = new double[f.dimension()];
      velocity = position.clone();
      gradient = position.clone();
      ahead = position.clone();
    }

    @Override
    public double evaluate() {
      return f.evaluate(ahead, gradient);
    }

    @Override
    public double step(Stepper stepper, long k) {
      return stepper.step(k, position, velocity, gradient, ahead);
    }

    @Override
    public double[] lookAhead() {
      return ahead;
    }
  }

  private static final class OnNd4j implements State {
    private final Nd4jPass pass;
    private final double l2;
    private final INDArray position;
    private final INDArray velocity;
    private final INDArray gradient;
    private final INDArray ahead;
    private double intercept;
    private double interceptVelocity;
    private double interceptAhead;

    OnNd4j(Nd4jPass pass, double l2) {
      this.pass = pass;
      this.l2 = l2;
      position = Nd4jPass.column(new double[pass.dimension() - 1]);
      velocity = position.like();
      gradient = position.like();
      ahead = position.like();
    }

    @Override
    public double evaluate() {
      double loss = pass.evaluate(ahead, interceptAhead, gradient);
      Nd4jPass.addScaled(l2, ahead, gradient);
      return loss + l2 / 2 * Nd4jPass.dot(ahead, ahead);
    }

    @Override
    public double step(Stepper stepper, long k) {
      Step step = stepper.at(k);
      double nextLook = stepper.at(k + 1).look();
      interceptVelocity = step.keep() * interceptVelocity - step.push() * pass.interceptSlope();
      intercept += step.timeStep() * interceptVelocity;
      interceptAhead = intercept + nextLook * interceptVelocity;
      return Updates.nd4jStep(step, nextLook, position, velocity, gradient, ahead)
          + pass.interceptSlope() * interceptVelocity;
    }

    @Override
    public double[] lookAhead() {
      double[] point = Arrays.copyOf(ahead.toDoubleVector(), pass.dimension());
      point[point.length - 1] = interceptAhead;
      return point;
    }
  }
}

package dev.dashpot.bench.jmh;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Stepper;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** One momentum update on one thread, which also gives the restart test's gradient · velocity. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class UpdateBenchmark extends Jvm {
  @Param("nesterov")
  public String method;

  /** A .java file or a jar, whose schedules {@code method} can then name. */
  @Param("")
  public String plugin = "";

  /** The length of the vectors. */
  @Param("100000")
  public int columns;

  /** "fused" is {@link Stepper#step}; "separate" has a sweep for each line of the recurrence. */
  @Param({"fused", "separate"})
  public String sweeps;

  private boolean fused;
  private Stepper stepper;
  private double[] position;
  private double[] velocity;
  private double[] gradient;
  double[] ahead;

  @Override
  Runnable prepare() throws IOException {
    if (!sweeps.matches("fused|separate")) {
      throw Workload.unknown("sweeps", sweeps, "fused or separate");
    }
    fused = sweeps.equals("fused");
    Schedule schedule = method(method, plugin).schedule();
    if (schedule == null) {
      throw Workload.unknown("method", method, "a momentum method");
    }
    stepper = Stepper.of(schedule, 100, 1);
    // Under a constant gradient the velocity settles, so nothing overflows or becomes subnormal.
    gradient = new SplittableRandom(1).doubles(columns).toArray();
    position = new double[columns];
    velocity = new double[columns];
    ahead = new double[columns];
    return this::update;
  }

  @Benchmark
  public double update() {
    if (fused) {
      return stepper.step(0, position, velocity, gradient, ahead);
    }
    var step = stepper.at(0);
    combine(step.keep(), velocity, -step.push(), gradient, velocity);
    combine(1, position, step.timeStep(), velocity, position);
    combine(1, position, step.look(), velocity, ahead);
    // C2 vectorises the loops above, but no sum.
    return KERNEL.dot(gradient, velocity);
  }

  private static void combine(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }
}

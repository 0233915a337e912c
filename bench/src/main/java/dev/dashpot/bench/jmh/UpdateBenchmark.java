package dev.dashpot.bench.jmh;

import dev.dashpot.solver.Method;
import dev.dashpot.solver.Stepper;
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

/** One momentum update on one thread: {@link Stepper#step}, which is a single sweep. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class UpdateBenchmark extends Jvm {
  @Param("nesterov")
  public String method;

  /** The length of the vectors. */
  @Param("100000")
  public int columns;

  private Stepper stepper;
  private double[] position;
  private double[] velocity;
  private double[] gradient;
  private double[] ahead;

  @Override
  void prepare() {
    stepper = stepper(method);
    gradient = gradient(columns);
    position = new double[columns];
    velocity = new double[columns];
    ahead = new double[columns];
  }

  @Benchmark
  public double update() {
    return stepper.step(0, position, velocity, gradient, ahead);
  }

  @Override
  void rehearse() {
    update();
  }

  static Stepper stepper(String method) {
    return Stepper.of(Method.of(method), 100, 1);
  }

  /** Under a constant gradient the velocity settles, so nothing overflows or becomes subnormal. */
  static double[] gradient(int length) {
    return new SplittableRandom(1).doubles(length).toArray();
  }
}

package dev.dashpot.bench.peers;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.Step;
import java.util.function.DoubleSupplier;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * One step of a constant schedule, without fusing and on one thread. Each updates the velocity, the
 * position and the look-ahead point, and returns gradient · velocity.
 */
public final class Updates {
  private Updates() {}

  /** A step that can be repeated, and the look-ahead point that it leaves. */
  public interface Update extends DoubleSupplier {
    double[] lookAhead();
  }

  /** A sweep for each line of the recurrence. C2 vectorises all but the sum, which is Dashpot's. */
  public static Update separate(Step step, double[] gradient) {
    double[] position = new double[gradient.length];
    double[] velocity = new double[gradient.length];
    double[] ahead = new double[gradient.length];
    return new Update() {
      @Override
      public double getAsDouble() {
        combine(step.keep(), velocity, -step.push(), gradient, velocity);
        combine(1, position, step.timeStep(), velocity, position);
        combine(1, position, step.look(), velocity, ahead);
        return KERNEL.dot(gradient, velocity);
      }

      @Override
      public double[] lookAhead() {
        return ahead;
      }
    };
  }

  private static void combine(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  /** ND4J's BLAS calls, in place, which are faster than its element-wise operations. */
  public static Update nd4j(Step step, double[] values) {
    Nd4jPass.setThreads(1);
    INDArray gradient = Nd4jPass.column(values);
    INDArray position = gradient.like();
    INDArray velocity = gradient.like();
    INDArray ahead = gradient.like();
    return new Update() {
      @Override
      public double getAsDouble() {
        Nd4j.getBlasWrapper().level1().scal(velocity.length(), step.keep(), velocity);
        Nd4jPass.addScaled(-step.push(), gradient, velocity);
        Nd4jPass.addScaled(step.timeStep(), velocity, position);
        Nd4j.getBlasWrapper().level1().copy(position, ahead);
        Nd4jPass.addScaled(step.look(), velocity, ahead);
        return Nd4jPass.dot(gradient, velocity);
      }

      @Override
      public double[] lookAhead() {
        return ahead.toDoubleVector();
      }
    };
  }
}

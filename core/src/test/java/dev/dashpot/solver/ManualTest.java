package dev.dashpot.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.solver.internal.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the code of docs/methods.md. */
class ManualTest {
  @Test
  void anObjectiveWithAMassAndAListener() {
    Objective rosenbrock =
        new Objective() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public double evaluate(double[] x, double[] gradient) {
            double off = x[1] - x[0] * x[0];
            gradient[0] = -400 * off * x[0] - 2 * (1 - x[0]);
            gradient[1] = 200 * off;
            return 100 * off * off + (1 - x[0]) * (1 - x[0]);
          }
        };
    Result result = Solver.create().minimize(rosenbrock, new double[] {-1.2, 1});
    assertThat(result.status()).isEqualTo(Status.CONVERGED);

    List<Double> trace = new ArrayList<>();
    Solver solver =
        Solver.create()
            .withMethod(Method.RESTART)
            .withMass(Mass.diagonal(new double[] {800, 200}))
            .withTimeLimit(Duration.ofMinutes(10))
            .withListener(step -> trace.add(step.objective()) && step.objective() > 1e-6);
    Result stopped = solver.minimize(rosenbrock, new double[] {-1.2, 1});
    assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
    assertThat(trace).hasSize(stopped.iterations() + 1).endsWith(stopped.objective());
  }

  @Test
  void aLoopOfOnesOwn() {
    double lipschitz = 100;
    double mu = 1;
    Objective f = Functions.bowl(5, lipschitz, 0);
    double[] position = new double[5];
    Stepper stepper = Stepper.of(Method.NESTEROV, lipschitz, mu);
    double[] velocity = new double[position.length];
    double[] gradient = new double[position.length];
    double[] ahead = position.clone();
    for (int k = 0; k < 300; k++) {
      f.evaluate(ahead, gradient);
      stepper.step(k, position, velocity, gradient, ahead);
    }
    assertThat(position).containsExactly(Functions.filled(5, 1.1), within(1e-10));
  }

  @Test
  void theManualShowsThisCodeAndEveryName() throws IOException {
    String manual = Files.readString(Path.of("../docs/methods.md"));
    String source = Files.readString(Path.of("src/test/java/dev/dashpot/solver/ManualTest.java"));
    assertThat(Pattern.compile("(?s)```java(?!\nimport)(.*?)```").matcher(manual).results())
        .hasSize(3)
        .allSatisfy(code -> assertThat(source).containsIgnoringWhitespaces(code.group(1)));
    for (Enum<?>[] constants :
        List.<Enum<?>[]>of(Method.values(), MassKind.values(), Status.values(), GapKind.values())) {
      assertThat(constants).allSatisfy(name -> assertThat(manual).contains("| `" + Names.of(name)));
    }
  }
}

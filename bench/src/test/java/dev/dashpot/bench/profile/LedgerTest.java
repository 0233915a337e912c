package dev.dashpot.bench.profile;

import static dev.dashpot.bench.profile.Ledger.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.cli.fit.PathOptions;
import dev.dashpot.cli.fit.PhasedFit;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.Synthetic;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Solver;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LedgerTest {
  private static final int ROWS = 1000;
  private static final Solver SOLVER =
      Solver.create().withMethod(Method.LBFGS).withMass(MassKind.FULL);

  private static Ledger time(Problem problem, Matrix x) {
    Ledger ledger = new Ledger(new JobCounter(x));
    ledger.time(new PhasedFit(SOLVER, new PathOptions(), 1), problem.withExecutor(ledger));
    return ledger;
  }

  @Test
  void rowsWithoutWeightAreNotCounted() {
    Dataset data = Synthetic.of(Loss.SQUARED, ROWS, 3).generate();
    double[] weights = IntStream.range(0, ROWS).mapToDouble(row -> row % 4).toArray();
    Problem problem = Problem.leastSquares(data.features(), data.labels()).withWeights(weights);
    assertThat(time(problem, data.features()).cost(ALL).passes())
        .isCloseTo(0.75 * problem.fit(SOLVER).result().passes(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "LOGISTIC, 200, 1, 1, 1",
    "MULTINOMIAL, 20, 1, 3, 3",
    "SQUARED, 200, 0.02, 1, 1",
    "SQUARED, 600, 1, 1, 1"
  })
  void countsTheOperationsAndTasksOfAFit(
      Loss loss, int columns, double density, int vectors, int pairs) {
    Dataset data = Synthetic.of(loss, ROWS, columns).withDensity(density).generate();
    Problem problem = Problem.of(loss, data.features(), data.labels()).withL2(0.1).withThreads(1);
    Matrix x = data.features();
    Ledger ledger = time(problem, x);

    assertThat(ledger.cost(ALL).passes())
        .isCloseTo(problem.fit(SOLVER).result().passes(), within(1e-9));
    Ledger.Cost passes = ledger.cost(Work.PASSES::isOf);
    assertThat(passes.flops() / passes.passes()).isEqualTo(4.0 * vectors * x.storedCells());
    double triangles =
        IntStream.range(0, ROWS)
            .mapToLong(i -> 1 + IntStream.range(0, columns).filter(j -> x.get(i, j) != 0).count())
            .map(entries -> entries * (entries + 1))
            .mapToDouble(flops -> (double) flops)
            .sum();
    Ledger.Cost hessians = ledger.cost(Work.HESSIANS::isOf);
    // A pass may come along in the same read.
    assertThat(hessians.flops() / hessians.passes() - pairs * triangles)
        .isBetween(-1e-3, 4.0 * vectors * x.storedCells() + 1e-3);

    // However long each part took, these follow from the numbers of tasks.
    List<Trial> turns = List.of(new Trial(1, ledger, 1, 1));
    int tasks = ledger.all(at -> at).filter(Work.PASSES::isOf).findAny().orElseThrow().tasks();
    Amdahl ofPasses = Amdahl.of(turns, Work.PASSES::isOf);
    assertThat(ofPasses.parallelism()).isCloseTo(tasks, within(1e-9));
    assertThat(ofPasses.speedUpOn(8)).isCloseTo(Math.min(8, tasks), within(1e-9));
    Amdahl whole = Amdahl.of(turns, ALL);
    double serial = whole.serialShare().value();
    double limit = 1 / (serial + (1 - serial) / whole.parallelism());
    assertThat(whole.speedUpOn(64)).isCloseTo(limit, within(1e-9));

    // The lower roof is the one that counts.
    List<Trial> slowMemory = List.of(new Trial(1, ledger, 1e-9, 1));
    assertThat(Roofline.of(slowMemory, 1000).points())
        .extracting(Roofline.Point::roof)
        .containsExactly("bandwidth", "bandwidth");
    assertThat(Roofline.of(turns, 1000).points())
        .extracting(Roofline.Point::roof)
        .containsExactly("arithmetic", "arithmetic");
  }
}

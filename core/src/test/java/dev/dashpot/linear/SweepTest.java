package dev.dashpot.linear;

import static dev.dashpot.linear.Audit.assertOptimal;
import static dev.dashpot.linear.Audit.assertSolves;
import static dev.dashpot.linear.Example.filled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Examples.Family;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded problems against the {@link Oracle}. The first of each family always run; {@code
 * -Ddashpot.sweep=all} runs all 20,000, of which a third are too wide to factor.
 */
class SweepTest {
  private static final boolean ALL = "all".equals(System.getProperty("dashpot.sweep"));

  private static int count(Family family) {
    return switch (family) {
      case SMALL -> ALL ? 13_100 : 1500;
      case TALL -> ALL ? 140 : 8;
      case WIDE -> ALL ? 60 : 4;
      case VAST -> ALL ? 100 : 4;
      case SHORT -> 0;
      case PADDED -> ALL ? 6000 : 200;
      case REPEATED -> ALL ? 600 : 20;
    };
  }

  @Test
  void noStatusIsFalseAndNearlyAllConverge() {
    List<String> lies = new ArrayList<>();
    List<String> misses = new ArrayList<>();
    StringBuilder masses = new StringBuilder();
    int finite = 0;
    for (Family family : Family.values()) {
      for (int seed = 0; seed < count(family); seed++) {
        Trial trial = Trial.run(family, seed);
        masses.append(trial.audit().fit().result().mass()).append('\n');
        if (!trial.isTruthful()) {
          lies.add(trial.toString());
        }
        if (trial.onDefaults() && trial.audit().finite()) {
          finite++;
          if (!trial.audit().converged()) {
            misses.add(trial.toString());
          }
        }
      }
    }
    assertThat(lies).isEmpty();
    assertThat(misses).hasSizeLessThanOrEqualTo(finite / 100);
    assertThat(masses).contains("from one row in", "working set", "diagonal");
  }

  /** Least squares takes its paths from a Gram matrix, and wide data from a working set. */
  @Test
  void noFitOfAPathIsFalseAndNearlyAllConverge() {
    List<Trial> trials = new ArrayList<>();
    for (Family family : List.of(Family.SMALL, Family.PADDED)) {
      for (int seed = 0; seed < count(family) / 3; seed++) {
        trials.addAll(Trial.ofPath(family, seed));
      }
    }
    assertThat(trials).allMatch(Trial::isTruthful);
    List<Audit> finite = trials.stream().map(Trial::audit).filter(Audit::finite).toList();
    assertThat(finite)
        .filteredOn(audit -> !audit.converged())
        .hasSizeLessThanOrEqualTo(finite.size() / 100);
  }

  /** Unpenalised near twins, too many to factor. A run that cannot resolve them has to say so. */
  @Test
  void theStiffestRowsProveNothingByThemselves() {
    Example example = Examples.draw(Family.VAST, 12);
    Audit audit = Audit.of(example, example.problem().fit(Solver.create().withMaxPasses(500)));
    assertThat(audit.fit().result().mass()).contains("stiffest rows");
    assertThat(audit.isTruthful(1e-10)).as("%s", audit).isTrue();
  }

  /** Ridges on few rows, which a diagonal mass or the gradient's own gap would leave unproved. */
  @ParameterizedTest
  @CsvSource({
    "SHORT, 9",
    "SHORT, 10",
    "SHORT, 75",
    "SHORT, 120",
    "SHORT, 212",
    "REPEATED, 44",
    "REPEATED, 113",
    "REPEATED, 390",
    "REPEATED, 398"
  })
  void shortWideRidgesAreProved(Family family, int seed) {
    Example example = Examples.draw(family, seed);
    Fit fit = example.problem().fit(Solver.create().withMaxPasses(2000));
    assertThat(fit.result().status()).as("%s %s", example, fit).isEqualTo(Status.CONVERGED);
    assertThat(fit.result().gapKind()).isEqualTo(GapKind.BOUND);
    if (example.narrow != null) {
      assertOptimal(example, fit);
    }
  }

  /**
   * Unpenalised classifiers: two that have diverged to where the loss is linear, and one that
   * separates.
   */
  @ParameterizedTest
  @ValueSource(ints = {433, 567, 534})
  void anEstimateIsNotMisledByAFlatLoss(int seed) {
    assertThat(Trial.run(Family.REPEATED, seed)).matches(Trial::isTruthful);
  }

  /** Heavy rows hide the pull on a column outside the working set until the very last step. */
  @Test
  void whatAWorkingSetLeavesOutStillCounts() {
    Example example = Examples.draw(Family.WIDE, 69);
    assertThat(assertSolves(example, example.form).result().mass()).contains("working set");
  }

  /** Each trap lies in a few rows, which a sample will probably miss. */
  @Test
  void whatASampleMissesStillCounts() {
    Loss loss = Loss.LOGISTIC;
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = Example.cells(40_000, 40, random);
    double[] y = Example.labels(loss, x, random);
    Example plain = Example.of(loss, x, y).sortedBy(y);
    double[][] start = new double[1][];
    Solver watching =
        Solver.create()
            .withListener(
                step -> {
                  start[0] = step.index() == 0 ? step.position() : start[0];
                  return true;
                });
    assertThat(assertOptimal(plain, plain.problem().fit(watching)).result().mass())
        .contains("from one row in");
    assertThat(start[0][0]).as("a start on a sample").isNotZero();

    plain.weights = filled(y.length, 1);
    random.ints(3, 0, y.length).forEach(row -> plain.weights[row] = 1e7);
    assertSolves(plain, Form.DENSE);

    Arrays.stream(x).forEach(row -> row[1] = row[0]);
    for (int row = 0; row < 4; row++) {
      x[9001 * row][1] += 1e-3;
      y[9001 * row] = row == 0 ? 0 : 1;
    }
    Example twins = Example.of(loss, x, y);
    assertSolves(twins, Form.DENSE);
    twins.l1 = 1e-10;
    assertSolves(twins, Form.DENSE);
  }
}

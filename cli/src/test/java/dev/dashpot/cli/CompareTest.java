package dev.dashpot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class CompareTest extends CommandTestBase {
  private static final String QUICK = "compare --warm-up 0 --output @out ";

  /** The table's cells: method, mass, passes, time/pass, time to tolerance, last gap, result. */
  static List<String[]> table(Outcome outcome) {
    return outcome
        .out()
        .lines()
        .dropWhile(line -> !line.startsWith("method"))
        .skip(1)
        .takeWhile(line -> !line.isEmpty())
        .map(line -> line.split(" {2,}", -1))
        .toList();
  }

  @Test
  void measuresEachGapAgainstTheTrueOptimum() throws IOException {
    write("votes.csv", VOTES);
    double optimum =
        -(Math.log(0.25) + 3 * Math.log(0.75) + 2 * Math.log(2.0 / 3) + Math.log(1.0 / 3)) / 7;
    List<String[]> table = table(run(0, QUICK + "@votes.csv --tolerance 1e-6"));
    assertThat(table.stream().map(row -> row[0]))
        .containsExactlyInAnyOrder(
            "auto",
            "gd",
            "heavy-ball",
            "nesterov",
            "nesterov-convex",
            "triple-momentum",
            "restart",
            "lbfgs");
    assertThat(table).allSatisfy(row -> assertThat(row[6]).isEqualTo("converged"));

    List<String[]> traces = cells("out/traces.csv");
    assertThat(traces.get(0))
        .startsWith("method", "mass", "iteration", "passes", "seconds", "objective", "gap");
    assertThat(traces.stream().skip(1))
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row[6]))
                    .isCloseTo(Double.parseDouble(row[5]) / optimum - 1, within(1e-12)));
    for (String[] row : table) {
      assertThat(
              traces.stream()
                  .filter(at -> at[0].equals(row[0]) && Double.parseDouble(at[6]) <= 1e-6))
          .singleElement()
          .satisfies(
              at ->
                  assertThat(Double.parseDouble(at[3]))
                      .isCloseTo(Double.parseDouble(row[2]), within(0.051)));
    }
    assertThat(ImageIO.read(folder.resolve("out/passes.png").toFile())).isNotNull();
    assertThat(ImageIO.read(folder.resolve("out/seconds.png").toFile())).isNotNull();
  }

  @Test
  void showsTheEffectOfTheMassAndMarksWhoRanOut() {
    List<String[]> table =
        table(
            run(
                0,
                QUICK
                    + "--rows 500 --columns 8 --scale-spread 1e3 --max-passes 200 --method restart,auto --mass identity,full"));
    assertThat(table.stream().map(row -> row[0] + " " + row[6]))
        .containsExactly("restart out of passes", "restart converged", "auto converged");
    assertThat(table.get(0)).contains("identity", "-");
  }

  @Test
  void leavesOutWhatCannotHandleL1() throws IOException {
    write("square.csv", SQUARE);
    assertThat(table(run(0, QUICK + "@square.csv --l1 1")).stream().map(row -> row[0]))
        .hasSize(7)
        .doesNotContain("lbfgs");
  }

  @Test
  void noMethodCrossesTheLineByLeavingTheBounds() throws IOException {
    write("square.csv", SQUARE);
    run(0, QUICK + "@square.csv --lower 0");
    // With b held at 0, the residual is 3b − ab/2.
    assertThat(cells("out/traces.csv").stream().skip(1).map(row -> Double.valueOf(row[5])))
        .isNotEmpty()
        .allMatch(objective -> objective >= 4.625 - 1e-12);
  }

  @Test
  void survivesAnExactFitAndADivergingMethod() throws IOException {
    write("exact.csv", "x,y\n1,0\n2,-1\n3,-2\n4,-3\n35,-34\n");
    assertThat(
            table(run(0, QUICK + "@exact.csv --method gd,auto --lipschitz 1")).stream()
                .map(row -> row[6]))
        .containsExactly("diverged", "converged");
  }

  @Test
  void namesTheMethodsThatIgnoreAFlag() throws IOException {
    write("square.csv", SQUARE);
    assertThat(run(0, QUICK + "@square.csv --method auto,gd,nesterov --mu 1 --time-step 0.5").err())
        .contains("--mu has no effect on auto, gd\n", "--time-step has no effect on auto, gd\n");
    assertThat(run(0, QUICK + "@square.csv --method auto --mass full").err())
        .contains("--mass has no effect");
  }

  @Test
  void refusesWhatCannotBeRaced() throws IOException {
    write("apart.csv", "x,y\n-2,0\n-1,0\n1,1\n2,1\n");
    assertThat(run(3, QUICK + "@apart.csv").err()).contains("no optimum", "penalty");
    assertThat(run(2, QUICK + "@apart.csv --rows 5").err()).contains("--rows describes generated");
    assertThat(run(2, QUICK + "--label y").err()).contains("--label needs a FILE");
    assertThat(run(2, QUICK + "--no-header").err()).contains("needs a FILE");
    assertThat(run(2, QUICK + "--mass identity,full --mu 1").err()).contains("one mass");
    write("traces.csv", VOTES);
    run(1, "compare @traces.csv --output @.");
    assertThat(folder.resolve("traces.csv")).hasContent(VOTES);
  }
}

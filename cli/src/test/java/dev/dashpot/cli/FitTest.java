package dev.dashpot.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dashpot.io.ModelFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest extends CommandTestBase {
  // A relative gap of 1e-10 leaves about its square root in the coefficients.
  private static final Offset<Double> CLOSE = within(1e-4);

  @BeforeEach
  void writeFiles() throws IOException {
    write("square.csv", SQUARE);
    write("votes.csv", VOTES);
  }

  /** The columns are orthonormal, so each coefficient has a closed form of its own. */
  @ParameterizedTest
  @CsvSource({
    "--l2 0, 2, -3, 1",
    "--l2 1, 1, -1.5, 1",
    "--l1 2.5, 0, -0.5, 1",
    "--l1 1 --l2 1, 0.5, -1, 1",
    "--l2 1 --penalty-factor a=0 --penalty-factor b=2, 2, -1, 1",
    "--no-intercept, 2, -3, 0",
    "--lower 0, 2, 0, 1",
    "--lower -1 --upper a=0.5, 0.5, -1, 1",
    "--lower b=-inf --lower 0, 2, -3, 1",
    "--float --threads 3, 2, -3, 1",
    "--method nesterov --time-step 0.5 --lipschitz 2 --mu 0.5, 2, -3, 1",
    "--method restart --mass full, 2, -3, 1"
  })
  void flagsDefineTheObjective(String flags, double a, double b, double intercept)
      throws IOException {
    JsonNode fit = json("fit @square.csv " + flags);
    assertThat(numbers(fit.get("coefficients"))).containsExactly(new double[] {a, b}, CLOSE);
    assertThat(fit.get("intercept").doubleValue()).isCloseTo(intercept, CLOSE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gd",
        "heavy-ball",
        "nesterov",
        "nesterov-convex",
        "triple-momentum",
        "restart",
        "lbfgs"
      })
  void runsTheNamedMethod(String method) throws IOException {
    JsonNode fit = json("fit @square.csv --tolerance 1e-6 --method " + method);
    assertThat(fit.get("method").textValue()).isEqualTo(method);
    assertThat(fit.get("objective").doubleValue()).isCloseTo(0.125, within(1e-6));
  }

  @Test
  void printsNamedCoefficientsAndTheEnding() {
    Outcome outcome = run(0, "fit @square.csv --tolerance 0");
    assertThat(outcome.out().lines().map(line -> line.replaceAll(" +", " ")))
        .containsSubsequence("a 2", "b -3", "(intercept) 1", "status converged", "objective 0.125");
    assertThat(outcome.err()).contains("4 rows", "squared loss");
  }

  @Test
  void jsonHasThePromisedKeysAndExactNumbers() throws IOException {
    JsonNode fit = json("fit @votes.csv --model @m.json");
    assertThat(fit.fieldNames())
        .toIterable()
        .contains("status", "objective", "gap", "passes", "seconds", "kernel", "threads");
    assertThat(fit.get("rows").intValue()).isEqualTo(7);
    assertThat(fit.get("features").intValue()).isEqualTo(1);
    assertThat(fit.get("classes")).hasToString("[\"no\",\"yes\"]");
    assertThat(fit.get("intercept").doubleValue()).isCloseTo(-Math.log(3), CLOSE);
    assertThat(numbers(fit.get("coefficients")))
        .containsExactly(new double[] {Math.log(6)}, CLOSE)
        .containsExactly(ModelFile.load(folder.resolve("m.json")).model().coefficients());
  }

  @Test
  void multinomialHasAnEntryForEachClass() throws IOException {
    write("colours.csv", COLOURS);
    JsonNode fit = json("fit @colours.csv");
    assertThat(fit.get("classes")).hasToString("[\"blue\",\"green\",\"red\"]");
    double[] intercepts = numbers(fit.get("intercept"));
    assertThat(intercepts[2] - intercepts[0]).isCloseTo(Math.log(2), CLOSE);
    JsonNode w = fit.get("coefficients");
    assertThat(numbers(w.get(0))[0] - numbers(w.get(2))[0]).isCloseTo(Math.log(4), CLOSE);
    assertThat(run(0, "fit @colours.csv").out()).containsPattern("feature +blue +green +red");
  }

  @Test
  void balancingMovesTheInterceptByThePriorOdds() throws IOException {
    assertThat(json("fit @votes.csv --balanced").get("intercept").doubleValue())
        .isCloseTo(Math.log(1.0 / 3 * 4 / 3), CLOSE);
  }

  @Test
  void standardisingFreesThePenaltyFromUnits() throws IOException {
    write("wide.csv", "a,b,y\n-10,-1,2.5\n-10,1,-4.5\n10,-1,5.5\n10,1,0.5\n");
    assertThat(numbers(json("fit @wide.csv --l2 1 --standardize").get("coefficients")))
        .containsExactly(new double[] {0.1, -1.5}, CLOSE);
  }

  @Test
  void picksColumnsAndLayout() throws IOException {
    write("odd.txt", "a note\ny;id;w;o;x\n1,5;7;3;1;0\n5,5;8;1;1;0\n12,5;9;1;2;1\n;10;1;2;1\n");
    String line = "fit @odd.txt --label 1 --drop id --weights w --offset o --skip 1 --header";
    JsonNode fit =
        json(line + " --format csv --delimiter semicolon --decimal comma --encoding UTF-8");
    assertThat(fit.get("intercept").doubleValue()).isCloseTo(1.5, CLOSE);
    assertThat(numbers(fit.get("coefficients"))).containsExactly(new double[] {9}, CLOSE);
    write("hole.csv", SQUARE + ",1,2\n");
    assertThat(json("fit @hole.csv --missing impute").get("rows").intValue()).isEqualTo(5);
    run(1, "fit @hole.csv --missing refuse");
  }

  @Test
  void aBoundOnATextColumnHoldsForEachLevel() throws IOException {
    write("levels.csv", "g,y\n1,0\n2,5\n3,7\n");
    String line = "fit @levels.csv --categorical g --no-intercept --upper g=2";
    assertThat(numbers(json(line).get("coefficients"))).containsExactly(2, 2);
    assertThat(numbers(json(line + " --upper g=3=4").get("coefficients"))).containsExactly(2, 4);
  }

  @Test
  void readsLibsvmFromStandardInput() throws IOException {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream("1 1:1\n-1 1:1\n1 1:2\n-1\n1\n-1\n".getBytes(UTF_8)));
    try {
      assertThat(json("fit -").get("classes")).hasToString("[-1,1]");
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void aWarmStartMatchesFeaturesByName() throws IOException {
    run(0, "fit @square.csv --model @m.json");
    write("swapped.csv", "b,a,y\n-1,-1,2.5\n1,-1,-4.5\n-1,1,5.5\n1,1,0.5\n");
    String slow = "fit @swapped.csv --method gd --lipschitz 1000 --max-passes 50";
    run(3, slow);
    assertThat(numbers(json(slow + " --warm-start @m.json").get("coefficients")))
        .containsExactly(new double[] {-3, 2}, CLOSE);
    assertThat(run(1, "fit @votes.csv --warm-start @m.json").err()).contains("has squared loss");
  }

  @Test
  void theTraceEndsAtTheResult() throws IOException {
    JsonNode fit = json("fit @votes.csv --method gd --trace @trace.csv");
    List<String[]> trace = cells("trace.csv");
    assertThat(trace.get(0)).startsWith("iteration", "passes", "seconds", "objective", "gap");
    assertThat(trace.stream().skip(1).map(row -> Double.valueOf(row[3])))
        .hasSizeGreaterThan(10)
        .endsWith(fit.get("objective").doubleValue());
  }

  @Test
  void endingWithoutConvergingIsCode3() throws IOException {
    write("apart.csv", "x,y\n-2,0\n-1,0\n1,1\n2,1\n");
    Outcome separable = run(3, "fit @apart.csv --json");
    assertThat(parse(separable).get("status").textValue()).isEqualTo("unbounded");
    assertThat(separable.err()).contains("penalty");

    run(3, "fit @votes.csv --method gd --max-passes 3 --model @early.json");
    assertThat(folder.resolve("early.json")).exists();
    assertThat(run(3, "fit @votes.csv --method gd --time-limit 1e-9").out()).contains("time-limit");

    Path old = write("old.json", "the old model");
    Outcome diverged =
        run(3, "fit @square.csv --method gd --lipschitz 0.01 --json --model @old.json");
    assertThat(parse(diverged).get("status").textValue()).isEqualTo("diverged");
    assertThat(diverged.out()).doesNotContain("NaN", "Infinity");
    assertThat(old).hasContent("the old model");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--l2 -1 | 0 or more",
        "--l1 NaN | not a number",
        "--l2 0,5 | with a point",
        "--threads 0 | whole number",
        "--max-passes 1.5 | whole number",
        "--method adam | heavy-ball",
        "--method lbfgs --l1 1 | lbfgs",
        "--method lbfgs --cv 2 | lbfgs",
        "--method gd --time-step 0.5 | --time-step needs",
        "--lipschitz 1 | need a --method",
        "--method nesterov --lipschitz 1 --mu 2 | above",
        "--lower 1 --upper b=0 | 'b' are crossed",
        "--upper c=1 | the features are a, b",
        "--penalty-factor a=-1 | --penalty-factor",
        "--balanced | needs classes",
        "--encoding klingon | no encoding named",
        "--cv 1 | from 2",
        "--cv 2 --l2 1 | --l2 cannot go",
        "--l1-ratio 0.5 | needs --path or --cv",
        "-o @m.json | --model saves the model",
        "--path --one-se | needs --cv",
        "--path --model @m.json | needs one penalty",
        "--model @same --trace @same | two outputs"
      })
  void wrongUsageIsCode2(String flags, String message) {
    Outcome outcome = run(2, "fit @square.csv " + flags);
    assertThat(outcome.err()).contains(message, "dashpot fit --help");
    assertThat(outcome.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "gd, --mu",
    "nesterov-convex, --mu",
    "restart, --mu",
    "lbfgs, --mu",
    "lbfgs, --lipschitz"
  })
  void warnsOfACurvatureThatTheMethodIgnores(String method, String flag) throws IOException {
    String line = "fit @square.csv --json --tolerance 1e-6 --method " + method;
    Outcome plain = run(0, line);
    Outcome given = run(0, line + " " + flag + " 50");

    assertThat(given.err()).contains("warning: " + flag + " has no effect on " + method);
    assertThat(plain.err()).doesNotContain("no effect");
    for (String key : List.of("passes", "coefficients")) {
      assertThat(parse(given).get(key)).isEqualTo(parse(plain).get(key));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "heavy-ball, --mu 0.01",
    "nesterov, --mu 0.01",
    "triple-momentum, --mu 0.01",
    "gd, --lipschitz 5"
  })
  void heedsACurvatureThatTheMethodUses(String method, String flag) throws IOException {
    String line = "fit @square.csv --json --method " + method;
    Outcome given = run(0, line + " " + flag);

    assertThat(given.err()).doesNotContain("no effect");
    assertThat(parse(given).get("passes")).isNotEqualTo(parse(run(0, line)).get("passes"));
  }

  @Test
  void jsonGivesTheKindOfMassWithoutTheRemark() throws IOException {
    run(0, "generate --rows 40000 --columns 40 -o @tall.csv");
    assertThat(run(0, "fit @tall.csv").out()).containsPattern("(?m)^mass +full, ");
    assertThat(json("fit @tall.csv").get("mass").textValue()).isEqualTo("full");
  }

  @Test
  void warnsOfOtherFlagsWithoutEffect() {
    assertThat(run(0, "fit @square.csv --standardize --penalty-factor a=2 --model @m.json").err())
        .contains("--standardize has no effect", "--penalty-factor has no effect");
    assertThat(run(0, "fit @square.csv --standardize --l1 1").err()).doesNotContain("no effect");
    assertThat(run(0, "predict @m.json @square.csv --margins").err())
        .contains("--margins has no effect");
  }

  @Test
  void badDataIsCode1() throws IOException {
    assertThat(run(1, "fit @absent.csv").err()).contains("absent.csv");
    write("broken.svm", "1 1:2\n0 1:3\n1 4:\n");
    assertThat(run(1, "fit @broken.svm").err()).contains("line 3");
    write("one.csv", "x,y\n1,1\n2,1\n");
    assertThat(run(1, "fit @one.csv --loss logistic").err()).contains("class");
    assertThat(run(1, "fit @square.csv --model @no/such/folder.json").out()).isEmpty();
  }

  @Test
  void neverWritesOverAnInput() throws IOException {
    Files.createLink(folder.resolve("alias.csv"), folder.resolve("square.csv"));
    run(1, "fit @square.csv --model @square.csv");
    run(1, "fit @square.csv --trace @alias.csv");
    Path inTheWay = write("path.csv", SQUARE);
    run(1, "fit @path.csv --path --output @.");
    assertThat(folder.resolve("square.csv")).hasContent(SQUARE);
    assertThat(inTheWay).hasContent(SQUARE);
  }

  @Test
  void aNameCannotSteerTheTerminal() throws IOException {
    write("named.csv", SQUARE.replace("a,b", "\"two\nlines\",\u001b[31mred"));
    Outcome outcome = run(0, "fit @named.csv");
    assertThat(outcome.out()).contains("two lines", "[31mred");
    assertThat(outcome.out() + outcome.err()).doesNotContain("\u001b");
  }

  @Test
  void listsOnlyTheLargestOfVeryManyCoefficients() throws IOException {
    write("wide.svm", "1 1:1\n2 2:1\n9 3000:1\n");
    Outcome outcome = run(0, "fit @wide.svm --l2 0.1 --no-intercept");
    assertThat(outcome.out().lines().toList().get(1)).startsWith("3000 ");
    assertThat(outcome.out()).contains("3 largest of 3,000 features");
  }
}

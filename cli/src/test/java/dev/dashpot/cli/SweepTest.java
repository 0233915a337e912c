package dev.dashpot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

/** The lists of {@code compare}, its traces and its charts. */
class SweepTest extends CommandTestBase {
  private static final String COMPARE = "compare --side-by-side --output @out ";

  /** Its Hessian has the curvatures 1 and 25, and F = 1/8 at the optimum. */
  private static final String BOWL = "a,b,y\n-1,-5,2.5\n-1,5,-4.5\n1,-5,5.5\n1,5,0.5\n";

  private List<JsonNode> runs(String flags) throws IOException {
    return StreamSupport.stream(json(COMPARE + flags).get("runs").spliterator(), false).toList();
  }

  private List<Map<String, String>> traces() throws IOException {
    List<String[]> rows = cells("out/traces.csv");
    String[] head = rows.get(0);
    return rows.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, head.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> head[i], i -> row[i])))
        .toList();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void theTimeStepIsStableUpToAboutOnePointTwo() throws IOException {
    List<JsonNode> runs =
        runs(
            "--loss squared --rows 400 --columns 20 --condition 100 --method nesterov --time-step 0.6:0.3:1.2,1.3");
    assertThat(runs.stream().map(run -> run.get("time_step") + " " + run.get("status").asText()))
        .containsExactly("0.6 converged", "0.9 converged", "1.2 converged", "1.3 diverged");
    List<Map<String, String>> lost =
        traces().stream().filter(row -> row.get("time_step").equals("1.3")).toList();
    assertThat(number(lost.get(lost.size() - 1), "gap"))
        .isGreaterThan(100 * number(lost.get(0), "gap"));
    assertThat(ImageIO.read(folder.resolve("out/sweep.png").toFile())).isNotNull();
  }

  @Test
  void theMapOfHeavyBallHasItsBestCellBesidePolyaksTuning() throws IOException {
    write("bowl.csv", BOWL);
    List<JsonNode> runs =
        runs("@bowl.csv --method heavy-ball --step-size 0.01:0.02:0.17 --momentum 0.05:0.1:0.85");
    assertThat(runs).hasSize(9 * 9);
    JsonNode best =
        runs.stream()
            .filter(run -> run.get("status").asText().equals("converged"))
            .min(Comparator.comparingDouble(run -> run.get("passes").asDouble()))
            .orElseThrow();
    assertThat(best.get("step_size").asDouble()).isCloseTo(4.0 / 36, within(1.5 * 0.02));
    assertThat(best.get("momentum").asDouble()).isCloseTo(4.0 / 9, within(1.5 * 0.1));
    for (JsonNode run : runs) {
      double share =
          run.get("step_size").asDouble() * 25 / (2 * (1 + run.get("momentum").asDouble()));
      if (Math.abs(share - 1) > 0.01) {
        assertThat(run.get("status").asText())
            .as("%s", run)
            .isEqualTo(share < 1 ? "converged" : "diverged");
      }
    }
    assertThat(ImageIO.read(folder.resolve("out/map.png").toFile())).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rows 500 --columns 60 --seed 1", "--rows 1000 --columns 128 --seed 2"})
  void cgLeadsOnLeastSquaresAndChebyshevBeatsHeavyBall(String shape) throws IOException {
    Map<String, Double> passes =
        runs("--loss squared --condition 1e4 --method all --tolerance 1e-8 " + shape).stream()
            .collect(
                Collectors.toMap(
                    run -> run.get("method").asText(), run -> run.get("passes").asDouble()));
    assertThat(passes).hasSize(12);
    passes.keySet().removeAll(List.of("auto", "lbfgs"));
    double cg = passes.remove("cg");
    assertThat(passes.values()).allMatch(others -> others > cg);
    assertThat(passes.get("chebyshev")).isLessThan(passes.get("heavy-ball"));
  }

  @Test
  void allListsAreCrossedAndSideBySideChangesNoPass() throws IOException {
    String flags =
        "--rows 200 --columns 4 --l2 0.01 --condition 2,20 --seed 3,9007199254740993 --method lbfgs,gd,nesterov --time-step 0.5,1 --step-size 0.5,1";
    List<JsonNode> beside = runs(flags);
    assertThat(beside).hasSize(2 * 2 * (1 + 2 + 4));
    assertThat(beside.stream().map(run -> run.get("seed").asLong()))
        .containsOnly(3L, 9007199254740993L);
    JsonNode inTurn = json("compare --warm-up 0 --output @out " + flags);
    assertThat(inTurn.findValues("passes"))
        .isEqualTo(beside.stream().map(run -> run.get("passes")).toList());
    assertThat(folder.resolve("out/summary.json"))
        .content()
        .contains(inTurn.get("runs").get(5).get("algorithm").toString(), "\"side_by_side\":false");
    assertThat(cells("out/summary.csv")).hasSize(1 + beside.size());
    JsonNode alone =
        runs("--rows 200 --columns 4 --l2 0.01 --condition 20 --seed 3 --method gd --step-size 1")
            .get(0);
    assertThat(beside.stream().filter(run -> run.get("objective").equals(alone.get("objective"))))
        .singleElement()
        .satisfies(run -> assertThat(run.get("condition").asDouble()).isEqualTo(20));
  }

  @Test
  void aTraceHasTheIterateThatATheoremSpeaksOf() throws IOException {
    write("bowl.csv", BOWL);
    runs("@bowl.csv --method triple-momentum --lipschitz 25 --mu 1");
    // The optimum is (2, −0.6) and 1, and the first iterate is −∇F(0)/√(Lμ) = (0.4, −3) and 0.2.
    Map<String, String> row = traces().get(1);
    double excess = (1.6 * 1.6 + 25 * 2.4 * 2.4 + 0.8 * 0.8) / 2;
    assertThat(number(row, "iterate_gap")).isCloseTo(8 * excess, within(1e-9));
    assertThat(number(row, "distance"))
        .isCloseTo(Math.sqrt(1.6 * 1.6 + 2.4 * 2.4 + 0.8 * 0.8), within(1e-12));
    assertThat(number(row, "gradient_norm"))
        .isCloseTo(Math.sqrt(1.6 * 1.6 + 60 * 60 + 0.8 * 0.8), within(1e-12));
    assertThat(number(row, "gap")).isLessThan(8 * excess / 2);
    assertThat(row)
        .containsEntry("lipschitz", "25")
        .containsEntry("mu", "1")
        .containsEntry("restarts", "0")
        .containsEntry("seed", "");
    assertThat(number(traces().get(2), "passes")).isEqualTo(number(row, "passes") + 1);
  }

  @Test
  void chartsForAPaperKeepATitleAsText() throws Exception {
    write("bowl.csv", BOWL);
    String title = "</title><script>&κ";
    String flags =
        COMPARE
            + "@bowl.csv --method all --bounds --lipschitz 25 --mu 1 --x-axis iterations --x-scale linear --title "
            + title;
    assertThat(run(0, flags + " --chart svg").err())
        .contains("no bound is drawn for auto, restart, lbfgs, cg.");
    DocumentBuilderFactory xml = DocumentBuilderFactory.newDefaultNSInstance();
    xml.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    Document svg = xml.newDocumentBuilder().parse(folder.resolve("out/iterations.svg").toFile());
    assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).isEqualTo(title);
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains("chebyshev");
    run(0, flags + " --chart PDF");
    try (PDDocument pdf =
        Loader.loadPDF(Files.readAllBytes(folder.resolve("out/iterations.pdf")))) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth() / 72 * 25.4).isCloseTo(86, within(0.5));
      assertThat(pdf.getDocumentInformation().getTitle()).isEqualTo(title);
    }
    write("signal.csv", oneSignal());
    run(0, "fit @signal.csv --path --chart svg --output @path");
    assertThat(Arrays.asList(folder.resolve("path").toFile().list()))
        .contains("path.svg")
        .doesNotContain("path.png");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compare --method cg --rows 50 --columns 2|only least squares, and the loss is logistic",
        "compare --method item --l1 1|item handles neither",
        "compare --method lbfgs --momentum 0.5|need --method gd, heavy-ball or nesterov",
        "compare --method newton|'newton' is not one of auto, gd",
        "compare --step-size 1:0:2|STEP must be positive",
        "compare --step-size 0,1|above 0",
        "compare --seed 1:0.5:2|not a whole number",
        "compare --seed 1:1:200 --momentum 0:0.01:0.9|the most is 10000",
        "compare --bounds --y-axis distance|must be iterate-gap",
        "compare --chart gif|not one of png, svg, pdf",
        "fit none.csv --method gd --step-size 0,5|above 0",
        "fit none.csv --method gd --step-size 1,5|only compare takes a list",
        "generate --seed 1,2|only compare takes a list"
      })
  void wrongUsageIsNamed(String line, String reason) {
    assertThat(run(2, line + (line.startsWith("compare") ? " --output @out" : "")).err())
        .contains(reason);
    assertThat(folder).isEmptyDirectory();
  }
}

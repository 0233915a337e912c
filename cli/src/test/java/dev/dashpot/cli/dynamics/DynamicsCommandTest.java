package dev.dashpot.cli.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.cli.console.Commands;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamicsCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void drawsThePapersExperimentsAndFindsItsClaimsToHold() throws IOException {
    assertThat(run()).isZero();
    assertWritten(
        "area coefficients contour cycle damping energy flow function lyapunov order portraits"
            + " stability");
    assertThat(claims())
        .hasSizeGreaterThan(25)
        .allMatch(line -> line.endsWith("holds") || line.contains("Ts = 1.2"));
    assertThat(claim("starts that converge, Ts = 1.2")).containsPattern("36 +36 +0 +holds");
    assertThat(claim("strongly convex rate")).contains(" 0.3472 ");

    assertThat(rows("coefficients")).anyMatch(row -> near(row, 9, 0.5, 0.5));
    assertThat(rows("function")).anyMatch(row -> near(row, 4, 30, 16));
    assertThat(rows("portraits")).anyMatch(row -> near(row, 1, 3, 2, 0, -0.8));
    double beta = (3 - Math.sqrt(5)) / 2;
    for (String[] row : rows("portraits")) {
      double ahead = number(row[3]) + beta * number(row[4]);
      assertThat(row[5]).isEqualTo(1 <= ahead && ahead < 2 ? "1" : "0");
    }
    for (String[] row : rows("area")) {
      assertThat(number(row[2])).isCloseTo(number(row[3]), withinPercentage(0.01));
    }
    assertThat(rows("stability"))
        .allMatch(row -> number(row[1]) > 1.235 || row[3].equals("converges"))
        .allMatch(row -> number(row[1]) < 1.237 || !row[3].equals("converges"))
        .extracting(row -> row[3])
        .contains("bounded", "diverges");
  }

  @Test
  void saysWhereAClaimFailsOrCannotBeMeasured() throws IOException {
    assertThat(run("--kappa", "1", "--time-steps", "0.5:0.5:1,2", "--starts", "-1,0,3")).isZero();
    assertThat(out.toString()).contains("kappa = 1, from 3 starts");
    assertThat(claim("discrete rate >= d, Ts = 0.5")).endsWith("fails, not claimed");
    assertThat(claim("discrete rate >= d, Ts = 1 ")).endsWith("not measurable");
    assertThat(claim("starts that converge, Ts = 2")).containsPattern("1 +3 +-2 +fails, not");
    assertThat(claims()).noneMatch(line -> line.endsWith("fails"));
  }

  @Test
  void measuresALeastSquaresFile() throws IOException {
    // The Hessian is diag(16, 0.25, 1), and the minimum is 0.
    Path file = write("a,b,y\n4,0.5,8\n4,-0.5,5\n-4,0.5,0\n-4,-0.5,-3\n");
    assertThat(run(file.toString(), "--time-steps", "0.5,1")).isZero();
    assertWritten("damping energy lyapunov");
    assertThat(out.toString()).contains("L = 16.16, mu = 0.2475");
    assertThat(claims()).hasSize(9).allMatch(line -> line.endsWith("holds"));
    assertThat(number(rows("energy").get(0)[2])).isCloseTo(98. / 8 / 16.16, within(1e-6));
  }

  @Test
  void anUnscaledFileContradictsNoClaim() throws IOException {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("a,b,c,d,y\n");
    for (int i = 0; i < 50; i++) {
      double[] x = random.doubles(4).toArray();
      text.append(
          "%s,%s,%s,%s,%s\n"
              .formatted(1e4 * x[0], x[1] - 120, x[2], 1e-3 * x[3], x[0] + x[1] + x[2] + x[3]));
    }
    assertThat(run(write(text.toString()).toString(), "--time-steps", "1", "--duration", "30"))
        .isZero();
    assertThat(out.toString()).contains("convex schedule");
    assertThat(claims()).isNotEmpty().allMatch(line -> line.endsWith("holds"));
  }

  @Test
  void aKappaThatIsTooSmallBreaksTheRate() throws IOException {
    Path file = write("a,b,y\n4,0.5,8\n4,-0.5,5\n-4,0.5,0\n-4,-0.5,-3\n");
    assertThat(run(file.toString(), "--kappa", "4", "--time-steps", "1")).isZero();
    assertThat(claim("strongly convex rate")).endsWith("fails");
    assertThat(claim("convex rate: V(t)")).endsWith("holds");
  }

  @ParameterizedTest
  @CsvSource({"2, 0.01, estimated at the minimum", "3, 0, convex schedule"})
  void measuresAClassifier(int classes, String l2, String note) throws IOException {
    Random random = new Random(5);
    StringBuilder text = new StringBuilder("a,b,y\n");
    for (int i = 0; i < 200; i++) {
      int label = random.nextInt(classes);
      text.append(label + random.nextGaussian()).append(',').append(random.nextGaussian());
      text.append(",class").append(label).append('\n');
    }
    assertThat(run(write(text.toString()).toString(), "--l2", l2, "--time-steps", "1")).isZero();
    assertThat(out.toString()).contains(note);
    assertThat(claims()).isNotEmpty().allMatch(line -> line.endsWith("holds"));
  }

  @Test
  void refusesAProblemWithNoMinimumOrNoMotion() throws IOException {
    assertThat(run(write("x,y\n-2,0\n-1,0\n1,1\n2,1\n").toString())).isEqualTo(3);
    assertThat(err.toString()).contains("no minimum");
    assertThat(run(write("x,y\n1,0\n1,1\n2,0\n2,1\n").toString())).isEqualTo(1);
    assertThat(err.toString()).contains("nothing moves");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void neverWritesOverItsInput() throws IOException {
    String text = "x,y\n1,1\n2,3\n3,4\n";
    Path file = Files.createDirectory(folder.resolve("out")).resolve("energy.csv");
    assertThat(run(Files.writeString(file, text).toString(), "--duration", "2")).isEqualTo(1);
    assertThat(file).hasContent(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--kappa 0.5 | not between 1 and",
        "--duration 1 | not between 2 and",
        "--time-steps 0 | --time-steps: 0 is not between",
        "--time-steps 0.1:0.1:1 | at most 6",
        "--time-steps 1:1e-300:2 | at most 6",
        "--time-steps 1, | not a number",
        "--starts NaN | not a number",
        "--starts 1e999 | not a finite number",
        "--starts 1:2 | FROM:STEP:TO",
        "--starts 1:0:2 | STEP must be positive",
        "--starts 2:1:1 | FROM must not exceed TO",
        "--starts 0 | nothing moves",
        "--l2 1 | --l2 needs a FILE",
        "--label y | --label needs a FILE",
        "a.csv --starts 1 | is for the example",
        "a.csv --l1 1 | must be smooth"
      })
  void refusesWrongUsageBeforeItWritesAnything(String arguments, String message) {
    assertThat(run(arguments.split(" ", -1))).isEqualTo(2);
    assertThat(err.toString()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  private int run(String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--output", folder.resolve("out").toString()));
    return Commands.run(
        new DynamicsCommand(),
        new PrintWriter(out),
        new PrintWriter(err),
        all.toArray(String[]::new));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  private void assertWritten(String figures) throws IOException {
    List<String> expected = new ArrayList<>(List.of("claims.csv"));
    for (String name : figures.split(" ", -1)) {
      expected.addAll(List.of(name + ".csv", name + ".png"));
      assertThat(ImageIO.read(folder.resolve("out/" + name + ".png").toFile())).isNotNull();
      assertThat(rows(name)).isNotEmpty();
    }
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
    assertThat(rows("claims")).hasSameSizeAs(claims());
  }

  private List<String> claims() {
    return out.toString().lines().dropWhile(line -> !line.startsWith("claim ")).skip(1).toList();
  }

  private String claim(String start) {
    return claims().stream().filter(line -> line.startsWith(start)).findFirst().orElseThrow();
  }

  private List<String[]> rows(String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out/" + name + ".csv"));
    return lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private static boolean near(String[] row, double... values) {
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(number(row[i]) - values[i]) > 1e-12) {
        return false;
      }
    }
    return true;
  }

  private static double number(String cell) {
    return Double.parseDouble(cell);
  }
}

package dev.dashpot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest extends CommandTestBase {
  /** Every diver says no. The others' answers mix at every age. */
  private static final String TRADES =
      table(
          "age,trade,renewed",
          60,
          i ->
              i % 7
                  + ","
                  + (i < 4
                      ? "diver,no"
                      : (i % 2 == 0 ? "clerk," : "nurse,") + (i % 3 == 0 ? "yes" : "no")));

  private static String table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** The last line of standard error, without "Try: dashpot". */
  private static String suggestion(Outcome outcome) {
    String last = outcome.err().lines().reduce("", (before, line) -> line);
    assertThat(last).startsWith("Try: dashpot fit ");
    return last.substring("Try: dashpot ".length());
  }

  @Test
  void aRefusalEndsWithACommandThatWorks() throws IOException {
    write(
        "t.csv",
        table(
            "key,remark,size,y",
            40,
            i ->
                "k"
                    + i
                    + ",note "
                    + i
                    + " of many,"
                    + (i == 5 ? "--" : i + ".5")
                    + ","
                    + (i < 20 ? "no" : "yes")));
    Outcome refusal = run(1, "fit @t.csv --label y");
    assertThat(refusal.err().lines().filter(line -> line.startsWith("error: "))).hasSize(3);
    assertThat(suggestion(refusal)).endsWith("--label y --drop key --drop remark --na=-- --auto");
    assertThat(json(suggestion(refusal)).get("rows").asInt()).isEqualTo(40);
  }

  @Test
  void theCommandIsQuotedForAShell() throws IOException {
    write("t.csv", table("it's $HOME,x,y", 40, i -> "k" + i + "," + i % 7 + "," + i % 3));
    assertThat(suggestion(run(1, "fit -- @t.csv")))
        .startsWith("fit --drop 'it'\\''s $HOME' --auto -- ");
  }

  @Test
  void anUnboundedFitNamesWhatSeparates() throws IOException {
    write("t.csv", TRADES);
    Outcome unbounded = run(3, "fit @t.csv --l2 0");
    assertThat(unbounded.err()).contains("trade=diver separates").doesNotContain("trade=nurse");
    run(0, suggestion(unbounded));
    assertThat(run(3, "fit @t.csv --baseline trade=diver").err()).contains("trade=diver separates");
    run(0, suggestion(run(3, "fit @t.csv --l2 0.1 --penalty-factor trade=0")));
    write("sum.csv", "a,b,y\n0,3,1\n3,0,1\n2,0,0\n0,2,0\n1,1,0\n2,2,1\n");
    assertThat(run(3, "fit @sum.csv").err()).contains("together separate");
  }

  @Test
  void theFlagsThatAutoPrintsRepeatItsModel() throws IOException {
    write("t.csv", TRADES + "NA,clerk,no\n3,pilot,yes\n4,judge,no\n");
    Outcome auto = run(0, "fit @t.csv --auto --model @auto.json");
    String flags =
        Pattern.compile("--auto chose (.*?) \\(")
            .matcher(auto.err())
            .results()
            .map(found -> found.group(1))
            .collect(Collectors.joining(" "));
    assertThat(flags).startsWith("--missing level --min-count 2 --standardize --l2 ");
    run(0, "fit @t.csv --model @flags.json " + flags);
    assertThat(folder.resolve("flags.json")).hasSameBinaryContentAs(folder.resolve("auto.json"));
    String training =
        auto.out().lines().filter(line -> line.startsWith("training")).findFirst().orElseThrow();
    assertThat(run(0, "predict @auto.json @t.csv").err())
        .contains("On 63 labelled rows: " + training.substring("training".length()).strip());
    run(3, "fit @t.csv --auto --l2 0");
  }

  @Test
  void collinearFeaturesAreAllNamed() throws IOException {
    write(
        "t.csv",
        table(
            "web,age,shop,orders,y",
            40,
            i -> i % 7 + "," + i * i % 11 + "e6," + i % 5 + "," + (i % 7 + i % 5) + "," + i % 3));
    assertThat(run(0, "fit @t.csv").err()).contains("collinear features are web, shop and orders.");
  }

  @Test
  void theSmallerNumberCanBeThePositiveClass() throws IOException {
    write("t.csv", VOTES.replace("yes", "1").replace("no", "0"));
    JsonNode turned = json("fit @t.csv --positive 0");
    assertThat(numbers(turned.get("classes"))).containsExactly(1, 0);
    assertThat(turned.get("coefficients").get(0).asDouble()).isCloseTo(-Math.log(6), within(1e-4));
  }

  @Test
  void keptColumnsStandInFrontAndStayText() throws IOException {
    write("t.csv", SQUARE);
    write("new.csv", "a,b,id\n0,0,=1+1\n-1e-3,,007\n");
    run(0, "fit @t.csv --model @m.json");
    assertThat(run(0, "predict @m.json @new.csv --keep id --keep a").out().lines())
        .containsExactly("id,a,prediction", "'=1+1,0,1", "007,-1e-3,");
    assertThat(run(1, "predict @m.json @new.csv --keep absent").err()).contains("names no column");
  }

  @Test
  void crossValidationWarnsAtEitherEndOfTheGrid() throws IOException {
    write("noise.csv", table("x,y", 20, i -> (i == 0 ? 1 : 0) + "," + (i == 0 ? 9 : i % 2)));
    assertThat(run(0, "fit @noise.csv --cv 2 --penalties 2 --one-se -o @out").err())
        .contains("the strongest penalty");
    write("line.csv", table("x,y", 20, i -> i + "," + 2 * i));
    assertThat(run(0, "fit @line.csv --cv 2 --penalties 2 -o @out").err())
        .contains("the weakest penalty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --float"})
  void aGeneratedNpyIsTheSameDataAsItsCsv(String type) throws IOException {
    for (String name : List.of("x.npy", "x.csv")) {
      run(0, "generate --rows 200 --columns 3 -o @" + name + type);
      run(0, "fit @" + name + type + " --model @" + name + ".json");
    }
    assertThat(folder.resolve("x.npy.json")).hasSameBinaryContentAs(folder.resolve("x.csv.json"));
    Outcome mapped = run(0, "predict @x.csv.json @x.npy");
    assertThat(mapped.out()).isEqualTo(run(0, "predict @x.csv.json @x.csv").out());
    assertThat(mapped.err()).contains("On 200 labelled rows");
    assertThat(run(0, "compare @x.npy --method auto --warm-up 0 --json -o @out").out())
        .contains("converged");
    assertThat(run(1, "fit @x.npy --model @x.labels.npy").err()).contains("it is the input file");
  }
}

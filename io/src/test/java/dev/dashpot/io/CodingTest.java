package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.modelFor;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CodingTest {
  private static final String TABLE =
      "x,c,y\n1,a,no\nNA,b,yes\n5,NA,no\n3,b,yes\n3,d,no\n3,a,yes\n3,e,no\n";

  /** Checks the version, and that the saved model codes the rows as the fit had them. */
  private static SavedModel saved(Dataset data, String text, int version) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ModelFile.write(modelFor(data), file);
    assertThat(file.toString(UTF_8)).contains("\"version\": " + version);
    SavedModel loaded = ModelFile.load(source(Fixtures.gzip(file.toByteArray())));
    assertThat(loaded.schema().encoding()).isEqualTo(data.schema().encoding());
    assertThat(predicted(loaded, text)).isEqualTo(show(data));
    return loaded;
  }

  private static String predicted(SavedModel model, String text) throws IOException {
    try (Batches batches = READER.stream(source(text), model)) {
      Batch batch = batches.next().orElseThrow().labelled().orElseThrow();
      return show(batch.features(), batch.labels());
    }
  }

  @Test
  void aMissingCellCanBeALevel() throws IOException {
    Dataset data = READER.withMissing(Missing.LEVEL).read(source(TABLE));
    assertThat(data.schema().featureNames())
        .containsExactly("x", "x=(missing)", "c=b", "c=d", "c=e", "c=(missing)");
    assertThat(show(data)).startsWith("1 0 0 0 0 0 | 0; 3 1 1 0 0 0 | 1; 5 0 0 0 0 1 | 0");
    saved(data, TABLE, 2);
  }

  @Test
  void rareLevelsArePooledAndNewOnesJoinThem() throws IOException {
    Dataset data = READER.withMinCount(2).withMissing(Missing.IMPUTE).read(source(TABLE));
    assertThat(data.schema().featureNames()).containsExactly("x", "c=b", "c=(other)");
    assertThat(predicted(saved(data, TABLE, 2), "x,c,y\n7,e,no\n7,new,no\n"))
        .isEqualTo("7 0 1 | 0; 7 0 1 | 0");
  }

  @Test
  void theBaselineCanBeAnyLevelOrNone() throws IOException {
    Dataset other = READER.withBaselines(Map.of("c", "d")).read(source(TABLE));
    assertThat(other.schema().featureNames()).containsExactly("x", "c=a", "c=b", "c=e");
    assertThat(other.schema().baselines()).isEqualTo(Map.of("c=d", List.of(1, 2, 3)));
    saved(other, TABLE, 1);
    Dataset all = READER.withAllLevels(true).read(source(TABLE));
    assertThat(show(all)).startsWith("1 1 0 0 0 | 0; 3 0 1 0 0 | 1");
    assertThat(predicted(saved(all, TABLE, 2), "x,c,y\n7,new,no\n")).isEqualTo("7 0 0 0 0 | 0");
    assertThat(refusal(READER.withBaselines(Map.of("c", "z")), TABLE))
        .contains("\"z\"", "a, b, d, e");
    assertThat(refusal(READER.withBaselines(Map.of("x", "1")), TABLE)).contains("--categorical");
  }

  @Test
  void eitherClassCanBePositive() throws IOException {
    Dataset text = READER.withPositive("no").read(source(TABLE));
    assertThat(text.labels()).containsExactly(1, 0, 1, 0, 1);
    saved(text, TABLE, 1);
    String signs = "x,y\n1,+1\n2,-1.0\n3,1\n";
    Dataset numbers = READER.withPositive("-1").read(source(signs));
    assertThat(numbers.labels()).containsExactly(0, 1, 0);
    assertThat(saved(numbers, signs, 1).schema().labelText(1)).isEqualTo("-1");
    assertThat(READER.withPositive("1").read(source(signs)).labels()).containsExactly(1, -1, 1);
    assertThat(refusal(READER.withPositive("maybe"), TABLE)).contains("--positive", "no, yes");
  }

  @Test
  void theWordsForMissingCanBeReplaced() throws IOException {
    String text = "x,c,y\n1,NA,1\n-999.0,EU,2\n2,EU,4\n3,-,5\n4,NA,7\n5,,8\n";
    Dataset data = READER.withMissingWords(List.of("-999", "-")).read(source(text));
    assertThat(data.schema().featureNames()).containsExactly("x", "c=NA");
    assertThat(show(data)).isEqualTo("1 1 | 1; 2 0 | 4; 4 1 | 7");
    saved(data, text, 2);
  }

  @Test
  void unitsAndDatesAreRepeatedFromTheModel() throws IOException {
    String text = "day,cost,y\n13/01/1970,\"$1,500\",5%\n14/01/1970,$2.50,6%\n15/01/1970,$3,8%\n";
    SavedModel model = saved(READER.withDates(List.of("day")).read(source(text)), text, 2);
    assertThat(predicted(model, "day,cost,y\n01/02/1970,7,9%\n")).isEqualTo("31 7 | 9");
    assertThatThrownBy(() -> predicted(model, "day,cost,y\n01/02/1970,€7,9%\n"))
        .hasMessageContainingAll("line 2", "€7");
  }

  @Test
  void onlyTheColumnsInUseCount() throws IOException {
    assertThat(READER.withUsed(List.of("x")).read(source(TABLE)).features().rows()).isEqualTo(6);
    assertThat(refusal(READER.withUsed(List.of("y")).withLabel("y"), TABLE))
        .contains("another flag");
  }

  @Test
  void keptCellsComeAsTheyStandForEveryRow() throws IOException {
    SavedModel model = modelFor(read("x,y\n1,1\n2,3\n3,4\n"));
    try (Batches batches =
        READER.withKept(List.of("id,x")).stream(
            source("x,id\n1.50,007\n,\nNA,\"a,\nb\"\n"), model)) {
      Batch batch = batches.next().orElseThrow();
      assertThat(batches.keptNames()).containsExactly("id", "x");
      assertThat(IntStream.range(0, batch.rows()).mapToObj(batch::kept))
          .containsExactly(List.of("007", "1.50"), List.of("", ""), List.of("a,\nb", "NA"));
    }
  }
}

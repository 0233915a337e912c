package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.inPieces;
import static dev.dashpot.io.Fixtures.modelFor;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BatchesTest {
  private static final String TRAINING = "x,city,y\n1,Bern,no\n2,Oslo,yes\n6,Oslo,yes\n3,Rome,no\n";

  private record Streamed(String rows, String scored, String summary, List<String> warnings) {}

  /** Rows in the form of {@link Fixtures#show}, with "-" for an incomplete one. */
  private static Streamed stream(Dataset training, String text) throws IOException {
    List<String> rows = new ArrayList<>();
    List<String> scored = new ArrayList<>();
    try (Batches batches = inPieces(READER, 16, 100).stream(source(text), modelFor(training))) {
      for (Optional<Batch> next = batches.next(); next.isPresent(); next = batches.next()) {
        Batch batch = next.get();
        List<String> shown = List.of(show(batch.features(), batch.labels()).split("; "));
        for (int row = 0; row < batch.rows(); row++) {
          rows.add(batch.isComplete(row) ? shown.get(row) : "-");
        }
        batch.labelled().ifPresent(part -> scored.add(show(part.features(), part.labels())));
      }
      return new Streamed(
          String.join("; ", rows),
          String.join("; ", scored),
          batches.summary(),
          batches.warnings());
    }
  }

  @Test
  void columnsAreMatchedByName() throws IOException {
    Streamed streamed = stream(read(TRAINING), "note;Y;City;x\nhi;yes;Rome;1,5\n;no;Bern;2\n");
    assertThat(streamed.rows()).isEqualTo("1.5 0 1 | 1; 2 0 0 | 0");
    assertThat(streamed.warnings()).isEmpty();
    assertThat(stream(read(TRAINING), "city,x\nOslo,4\n").rows()).isEqualTo("4 1 0 | NaN");
    assertThatThrownBy(() -> stream(read(TRAINING), "x,y\n1,no\n"))
        .hasMessageContaining("needs the column city");
  }

  @Test
  void aSourceWithoutRowsIsReported() throws IOException {
    assertThat(stream(read(TRAINING), "x,city\n").warnings())
        .containsExactly("there are no rows to predict");
    assertThat(stream(read("1 1:2\n0 2:1\n"), "").warnings())
        .containsExactly("there are no rows to predict");
  }

  @Test
  void aNoBreakSpaceIsASpace() throws IOException {
    Dataset data = read("home town,y\nLa Paz,1\nSan Juan,2\nSan\u00a0Juan,3\nLa\u202fPaz,4\n");
    assertThat(data.schema().featureNames()).containsExactly("home town=San Juan");
    assertThat(show(data)).isEqualTo("0 | 1; 1 | 2; 1 | 3; 0 | 4");
    Streamed streamed = stream(data, "home\u00a0town,y\nSan\u00a0Juan,2\n");
    assertThat(streamed.rows()).isEqualTo("1 | 2");
    assertThat(streamed.warnings()).isEmpty();
  }

  @Test
  void withoutAHeaderTheyAreMatchedByPosition() throws IOException {
    Streamed streamed = stream(read(TRAINING), "4,Oslo\n");
    assertThat(streamed.rows()).isEqualTo("4 1 0 | NaN");
    assertThat(streamed.warnings()).singleElement().asString().contains("no header");
    Dataset unnamed = READER.withLabel("1").read(source("1,2,3\n4,5,6\n7,8,9\n"));
    assertThat(stream(unnamed, "y,a,b\n1,2,3\n").rows()).isEqualTo("2 3 | 1");
    assertThat(stream(unnamed, "y,a,b\n1,2,3\n").warnings())
        .singleElement()
        .asString()
        .contains("not by name");
    assertThat(stream(unnamed, "2,3\n").rows()).isEqualTo("2 3 | NaN");
    assertThatThrownBy(() -> stream(unnamed, "1,2,3,4\n")).hasMessageContaining("4 columns");
  }

  @Test
  void everyInputRowHasItsPlace() throws IOException {
    Streamed streamed =
        stream(
            read(TRAINING),
            "x,city,y\n1,,no\n2,Oslo,\n,,\n\nNA,Rome,no\n3,Rome,maybe\n4,Lima,yes\n,,\n,,\n");
    assertThat(streamed.rows()).isEqualTo("-; 2 1 0 | NaN; -; -; 3 0 1 | NaN; 4 0 0 | 1");
    assertThat(streamed.scored()).isEqualTo("4 0 0 | 1");
    assertThat(streamed.summary())
        .contains("6 rows", "3 rows with a missing cell", "2 empty rows at the end");
    assertThat(streamed.warnings())
        .satisfiesExactly(
            category -> assertThat(category).contains("city", "1 cell", "\"Lima\"", "\"Bern\""),
            label -> assertThat(label).contains("1 label outside"));
  }

  @Test
  void aCategoryThatASpreadsheetRespelled() throws IOException {
    Streamed streamed = stream(read("b,y\ntrue,1\nfalse,2\ntrue,4\n"), "b,z\nTRUE,1\nFALSE,2\n");
    assertThat(streamed.rows()).isEqualTo("1 | NaN; 0 | NaN");
    assertThat(streamed.warnings()).singleElement().asString().contains("TRUE", "taken for");
  }

  @Test
  void aLoneColumn() throws IOException {
    assertThat(stream(read("x,y\n1,1\n2,2\n3,4\n"), "x\n1,5\n\n2,5\n\n").rows())
        .isEqualTo("1.5 | NaN; -; 2.5 | NaN");
    assertThat(stream(read("x,y\n1,1\n2,2\n3,4\n"), "7\n8\n").rows()).isEqualTo("7 | NaN; 8 | NaN");
  }

  @Test
  void anImputingModelImputesTheTrainingValues() throws IOException {
    Dataset training = READER.withMissing(Missing.IMPUTE).read(source(TRAINING));
    assertThat(stream(training, "x,city\n,Rome\n9,?\n").rows())
        .isEqualTo("3 0 1 | NaN; 9 1 0 | NaN");
  }

  @Test
  void theDeclaredDecimalMarkIsRemembered() throws IOException {
    Dataset training = READER.withDecimalMark(",").read(source("x;y\n1.000;1\n2,5;2\n3;4\n"));
    assertThat(stream(training, "x;y\n3.750;1\n").rows()).isEqualTo("3750 | 1");
    assertThat(stream(training, "x;y\n3.75;1\n").rows()).isEqualTo("3.75 | 1");
  }

  @Test
  void offsetsAreNeededAndWeightsAreNot() throws IOException {
    Dataset training =
        READER.withOffset("o").withWeights("w").read(source("x,o,w,y\n1,2,3,4\n5,6,7,8\n"));
    try (Batches batches = READER.stream(source("o,x\n0.5,1\n,2\n"), modelFor(training))) {
      Batch batch = batches.next().orElseThrow();
      assertThat(batch.offsets()).containsExactly(0.5, 0);
      assertThat(batch.isComplete(1)).isFalse();
      assertThat(batch.labelled()).isEmpty();
    }
    assertThatThrownBy(() -> stream(training, "x,y\n1,2\n"))
        .hasMessageContaining("needs the column o");
  }

  @Test
  void theRowsThatAreScoredKeepTheirOffsets() throws IOException {
    Dataset training = READER.withOffset("o").read(source("x,o,y\n1,2,4\n5,6,8\n3,1,9\n"));
    try (Batches batches = READER.stream(source("x,o,y\n1,2,\n3,4,5\n"), modelFor(training))) {
      Batch scored = batches.next().orElseThrow().labelled().orElseThrow();
      assertThat(scored.offsets()).containsExactly(4);
    }
  }

  @Test
  void libsvmKeepsTheTrainingBaseAndWidth() throws IOException {
    Dataset fromZero = read("1 0:1 2:1\n-1 1:1\n");
    assertThat(stream(fromZero, "1 1:5\n-1\n2:7\n").rows())
        .isEqualTo("0 5 0 | 1; 0 0 0 | -1; 0 0 7 | NaN");
    Streamed wider = stream(read("1 1:1 2:1\n-1 1:1\n"), "1 0:9 2:5 3:1 70:1\n");
    assertThat(wider.rows()).isEqualTo("0 5 | 1");
    assertThat(wider.warnings().get(0)).contains("ignored 3 values");
    assertThatThrownBy(() -> stream(fromZero, TRAINING)).hasMessageContaining("fitted to LIBSVM");
  }

  @Test
  void batchesStaySmallAndFaultsKeepTheirLine() throws IOException {
    String text = "x,city\n" + "1,Oslo\n".repeat(30_000) + "oops,Oslo\n";
    List<Integer> sizes = new ArrayList<>();
    try (Batches batches =
        inPieces(READER, 4_096, 100).stream(source(text), modelFor(read(TRAINING)))) {
      assertThatThrownBy(
              () -> {
                while (true) {
                  sizes.add(batches.next().orElseThrow().rows());
                }
              })
          .hasMessageContaining("line 30002, column 1 (x)");
    }
    assertThat(sizes).hasSizeGreaterThan(5).allMatch(size -> size <= 4_096);
  }

  @Test
  void anEmptyCellAtTheEndNeverShiftsTheColumns() throws IOException {
    String table = "1,2,3,4\n4,5,6,7\n7,8,9,3\n";
    assertThat(stream(read(table), "1,2,3,\n").rows()).isEqualTo("1 2 3 | NaN");
    assertThat(stream(read(table), "1,2,,\n").rows()).isEqualTo("-");
    Dataset labelFirst = READER.withLabel("1").read(source(table));
    assertThat(stream(labelFirst, "9,1,2,3,\n").rows()).isEqualTo("1 2 3 | 9");
    assertThatThrownBy(() -> stream(labelFirst, "9,1,2,\n")).hasMessageContaining("Write NA");
    assertThat(stream(labelFirst, "9,1,2,NA\n").rows()).isEqualTo("-");
    Dataset withoutIds = READER.withDropped(List.of("1")).read(source(table));
    assertThatThrownBy(() -> stream(withoutIds, "9,1,,\n")).hasMessageContaining("Write NA");
    assertThat(stream(withoutIds, "9,1,2\n").warnings())
        .singleElement()
        .asString()
        .contains("taken to be the label");
  }

  @Test
  void withoutAHeaderTheFirstRowsKeepTheirPlaces() throws IOException {
    Dataset training = read("a,1,3\nb,5,6\nc,8,10\n");
    assertThat(stream(training, ",\na,2\nb,4\n").rows()).isEqualTo("-; 0 0 2 | NaN; 1 0 4 | NaN");
    assertThat(stream(training, "c,\na,2\nb,4\n").rows()).isEqualTo("-; 0 0 2 | NaN; 1 0 4 | NaN");
  }

  @Test
  void aLoneColumnUnderAComment() throws IOException {
    assertThat(stream(read("x,y\n1,1\n2,2\n3,4\n"), "# new\n\nx\n1,5\n2,5\n").rows())
        .isEqualTo("1.5 | NaN; 2.5 | NaN");
  }

  @Test
  void aCodeThatAnotherProgramRespelled() throws IOException {
    DataReader reader = READER.withCategorical(List.of("c"));
    Dataset training = reader.read(source("c,y\n00,1\n02,2\n20,4\n"));
    Streamed streamed = stream(training, "c,z\n2,1\n20.0,1\n0,1\n2.5,1\n");
    assertThat(streamed.rows()).isEqualTo("1 0 | NaN; 0 1 | NaN; 0 0 | NaN; 0 0 | NaN");
    assertThat(streamed.warnings())
        .satisfiesExactly(
            taken -> assertThat(taken).contains("\"2\" was taken for \"02\""),
            fresh -> assertThat(fresh).contains("1 cell", "\"2.5\""));
    assertThat(reader.read(source("c,y\n1,1\n1.0,2\n")).warnings())
        .singleElement()
        .asString()
        .contains("nearly alike");
  }
}

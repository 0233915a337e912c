package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.rows;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.dashpot.linear.Loss;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  private static final String TABLE = "a,b,w,o,c\n1,2,3,4,5\n6,7,8,9,10\n";

  @Test
  void rolesByNameOrNumber() throws IOException {
    Dataset data =
        READER
            .withLabel("1")
            .withWeights("W")
            .withOffset("o")
            .withDropped(List.of("c"))
            .read(source(TABLE));
    assertThat(show(data)).isEqualTo("2 | 1; 7 | 6");
    assertThat(data.weights().orElseThrow()).containsExactly(3, 8);
    assertThat(data.offsets().orElseThrow()).containsExactly(4, 9);

    assertThat(data.summary())
        .isEqualTo(
            "data (comma-separated): 2 rows, 1 feature, label a; dropped c; weights w; offset o");
  }

  @Test
  void theDefaultLabelIsTheLastFreeColumn() throws IOException {
    assertThat(show(READER.withWeights("c").withDropped(List.of("o,b")).read(source(TABLE))))
        .isEqualTo("1 | 3; 6 | 8");
  }

  @Test
  void aWeightMayBeZero() throws IOException {
    Dataset data = READER.withWeights("w").read(source("x,w,y\n1,0,2\n3,2,4\n"));
    assertThat(data.weights().orElseThrow()).containsExactly(0, 2);
  }

  @Test
  void badRolesAreRefused() {
    assertThat(refusal(READER.withLabel("z"), TABLE)).contains("--label \"z\"", "a, b, w, o, c");
    assertThat(refusal(READER.withLabel("0"), TABLE)).contains("from 1 to 5");
    assertThat(refusal(READER.withLabel("a").withWeights("1"), TABLE)).contains("another flag");
    assertThat(refusal(READER.withDropped(List.of("a,b,w,o")), TABLE))
        .contains("no column is left");
    assertThat(refusal(READER.withWeights("w"), TABLE + "1,2,-3,4,5\n"))
        .contains("line 4, column 3 (w)", "negative");
    assertThat(refusal("y\n1\n2\n")).contains("one column", "--delimiter");
  }

  @Test
  void levelsAreInOrderOfCodePointAndTheFirstIsLeftOut() throws IOException {
    Dataset data = read("c,y\n😀,1\nb,2\n\uff5e,3\nZ,4\nb,5\n");
    assertThat(data.schema().featureNames()).containsExactly("c=b", "c=\uff5e", "c=😀");
    assertThat(show(data)).isEqualTo("0 0 1 | 1; 1 0 0 | 2; 0 1 0 | 3; 0 0 0 | 4; 1 0 0 | 5");
  }

  @Test
  void classesIgnoreCaseAndTheOrderOfRows() throws IOException {
    Dataset data = read("x,y\n1,Yes\n2,no\n3,Yes\n");
    assertThat(data.labels()).containsExactly(1, 0, 1);
    assertThat(data.schema().labelText(1)).isEqualTo("Yes");
    assertThat(read("x,y\n2,no\n1,Yes\n").labels()).containsExactly(0, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> data.problem(Loss.SQUARED))
        .withMessageContaining("no, Yes");
  }

  @Test
  void theLossFollowsTheLabels() throws IOException {
    assertThat(read("x,y\n1,-1\n2,1\n3,1.0\n").suggestedLoss()).isEqualTo(Loss.LOGISTIC);
    assertThat(read("x,y\n1,a\n2,b\n3,c\n").suggestedLoss()).isEqualTo(Loss.MULTINOMIAL);
    String numbers = "x,y\n1,9\n2,10\n3,11\n";
    assertThat(read(numbers).suggestedLoss()).isEqualTo(Loss.SQUARED);
    Dataset declared = READER.withCategorical(List.of("y")).read(source(numbers));
    assertThat(declared.suggestedLoss()).isEqualTo(Loss.MULTINOMIAL);
    assertThat(declared.labels()).containsExactly(9, 10, 11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "NaN", "?", "null", " NULL ", "\"\"", "n/a", "\\N"})
  void rowsWithAMissingCellAreDroppedAndCounted(String missing) throws IOException {
    String text = "x,c,y\n1,b,1\n_,a,2\n3,_,3\n4,a,_\n5,c,5\n".replace("_", missing);
    Dataset data = read(text);
    assertThat(data.schema().featureNames())
        .as("level a is only in dropped rows")
        .containsExactly("x", "c=c");
    assertThat(show(data)).isEqualTo("1 0 | 1; 5 1 | 5");
    assertThat(data.summary()).contains("dropped 3 rows");
    assertThat(refusal(READER.withMissing(Missing.REFUSE), text))
        .contains("line 3, column 1 (x)", "--missing");
  }

  @Test
  void imputingTakesTheMeanAndTheCommonestLevel() throws IOException {
    Dataset data =
        READER.withMissing(Missing.IMPUTE).read(source("x,c,y\n1,b,1\n,a,2\n3,,3\n99,a,\n5,b,5\n"));
    assertThat(show(data)).isEqualTo("1 1 | 1; 3 0 | 2; 3 1 | 3; 5 1 | 5");
    assertThat(data.summary()).contains("dropped 1 row", "imputed 2 missing cells");
  }

  @Test
  void anEmptyColumnDoesNotTakeEveryRow() throws IOException {
    Dataset data = read("x,note,k,y\n1,,a,2\n3,NA,a,4\n");
    assertThat(show(data)).isEqualTo("1 | 2; 3 | 4");
    assertThat(data.summary()).contains("empty: note", "constant text: k");
    assertThat(refusal("x,z,y\n1,,2\n,3,4\n,5,6\n")).contains("every row", "--drop x");
  }

  @Test
  void aColumnThatBeginsLate() throws IOException {
    String early = "x,late,w,y\n" + "1,,1,1\n".repeat(30_000);
    DataReader dropping = READER.withMissing(Missing.DROP);
    DataReader weighted = dropping.withWeights("w");
    Dataset shifted = dropping.withOffset("w").read(source(early + "2,7,3,0\n3,8,4,1\n"));
    assertThat(shifted.offsets().orElseThrow()).containsExactly(3, 4);
    Dataset numbers = weighted.read(source(early + "2,7,3,0\n3,8,4,1\n"));
    assertThat(show(numbers)).isEqualTo("2 7 | 0; 3 8 | 1");
    assertThat(numbers.weights().orElseThrow()).containsExactly(3, 4);
    assertThat(numbers.warnings()).singleElement().asString().contains("--drop late");
    assertThat(show(weighted.read(source(early + "2,b,1,0\n3,a,1,1\n"))))
        .isEqualTo("2 1 | 0; 3 0 | 1");
    assertThat(refusal(early + "2,7,1,0\n3,oops,1,1\n"))
        .contains("line 30003, column 2 (late)", "oops");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 700, 29_999})
  void aStrayWordIsNamedWhereverItStands(int at) {
    String text = "x,z,y\n" + rows(30_000, i -> i + "," + (i == at ? "oops" : i % 2) + ",1");
    assertThat(refusal(text))
        .contains("line " + (at + 2) + ", column 2 (z)", "\"oops\"", "--categorical z");
  }

  @Test
  void numbersAmongManyStrayWordsAreNoCategories() throws IOException {
    assertThat(refusal("x,y\n" + rows(90, i -> (i % 3 == 0 ? i : "-") + ",1")))
        .contains("\"-\"", "line 3");
    assertThat(refusal("x,y\n" + "none,1\n".repeat(2_000) + rows(20, i -> i + ",0")))
        .contains("\"none\"");
    assertThat(read("x,y\nA,1\nB,2\n1,3\nA,4\n").schema().featureNames())
        .containsExactly("x=A", "x=B");
    assertThat(
            READER
                .withCategorical(List.of("x"))
                .read(source("x,y\n1,1\n2,2\n3+,3\n"))
                .schema()
                .featureNames())
        .containsExactly("x=2", "x=3+");
  }

  @Test
  void numbersThatCannotBeUsed() {
    assertThat(refusal("x,y\n1,1\n2,1\n-inf,2\n")).contains("line 4", "not a finite number");
    assertThat(refusal("x,y\n1,1\n1e999,2\n")).contains("line 3", "too large");
    assertThat(refusal(READER.withFloats(true), "x,y\n1,1\n1e39,2\n"))
        .contains("line 3", "--float");
    assertThat(refusal("x,y\n" + rows(200, i -> i % 20 + (i == 7 ? " lb,1" : " kg,1"))))
        .contains("line 9", "\"7 lb\"", "unit");
  }

  @Test
  void identifiersAreRefusedUnlessDeclared() throws IOException {
    String text = "user,x,y\n" + rows(40, i -> "u" + i + "," + i % 7 + "," + i % 2);
    assertThat(refusal(text)).contains("column 1 (user)", "identifiers", "--drop user");
    assertThat(READER.withCategorical(List.of("user")).read(source(text)).schema().features())
        .isEqualTo(40);
    assertThat(read("id,y\n" + rows(40, i -> i + ",1")).warnings())
        .singleElement()
        .asString()
        .contains("--drop id");
  }

  @Test
  void identifiersAreRefusedBeforeTheEnd() {
    InputStream endless =
        new InputStream() {
          private byte[] line = "user,y\n".getBytes(UTF_8);
          private int at;
          private int row;

          @Override
          public int read() {
            if (at == line.length) {
              line = ("u" + row++ + ",1\n").getBytes(UTF_8);
              at = 0;
            }
            return line[at++];
          }

          @Override
          public int read(byte[] target, int offset, int length) {
            for (int i = 0; i < length; i++) {
              target[offset + i] = (byte) read();
            }
            return length;
          }
        };
    assertThat(refusal(READER, Source.of(endless, "endless"))).contains("identifiers");
  }

  @Test
  void wideOneHotDataIsSparse() throws IOException {
    Dataset data = read("x,zip,y\n" + rows(3_000, i -> (i + 1) + ",z" + (1000 + i % 500) + ",1"));
    assertThat(data.features().isSparse()).isTrue();
    assertThat(data.features().storedCells()).isEqualTo(2 * 3_000 - 6);
    assertThat(data.features().get(1_007, 7)).isEqualTo(1);
  }

  @Test
  void likelySlipsAreWarnedOf() throws IOException {
    assertThat(read("c,c,y\nred,1,1\nRed,2,2\nred,3,3\nTotal,6,6\n").warnings())
        .satisfiesExactly(
            repeated -> assertThat(repeated).contains("\"c_2\""),
            spelling -> assertThat(spelling).contains("line 3", "\"Red\" and \"red\""),
            total -> assertThat(total).contains("line 5", "totals"));
  }

  @Test
  void messagesCannotDriveATerminal() {
    assertThat(refusal("x,y\n1,1\n2,2\na\033[31m" + "b".repeat(999) + ",3\n"))
        .contains("a\\x1b[31m")
        .hasSizeLessThan(300);
  }

  @Test
  void floatsWarnOfEachColumnThatTheyBlur(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("times.csv"),
            "epoch,latitude,year,size,y\n1700000323,48.850012,2000021,0.5,1\n1700000040,48.850371,2000023,7,2\n1700000599,48.850204,2000022,3,4\n");
    assertThat(DataReader.create().withFloats(true).read(Source.of(file)).warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("epoch", "steps of 128", "--float"),
            second -> assertThat(second).contains("latitude"));
    assertThat(DataReader.create().read(Source.of(file)).warnings()).isEmpty();
  }
}

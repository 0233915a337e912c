package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.inPieces;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest {
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void readsEveryLegalForm(String end) throws IOException {
    String text =
        String.join(
            end,
            "# a comment",
            "1 qid:3 1:0.5 # a:b",
            "-1.0",
            "",
            "+1\t2:1e1  3:-2 ",
            " 2 3:1 1:2#c",
            "3 2:0");
    for (int chunkBytes = 1; chunkBytes < 80; chunkBytes += 3) {
      assertThat(show(inPieces(READER, chunkBytes, 4).read(source(text))))
          .isEqualTo("0.5 0 0 | 1; 0 0 0 | -1; 0 10 -2 | 1; 2 0 1 | 2; 0 0 0 | 3");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkIsNoPartOfTheFirstLabel(String encoding) throws IOException {
    assertThat(show(READER.read(source("\ufeff1 1:2\n".getBytes(encoding))))).isEqualTo("2 | 1");
  }

  @Test
  void anIndexZeroAnywhereSetsTheBase() throws IOException {
    Dataset data = inPieces(READER, 8, 2).read(source("1 1:1 2:2\n2 1:3 2:4\n3 0:5\n"));
    assertThat(show(data)).isEqualTo("0 1 2 | 1; 0 3 4 | 2; 5 0 0 | 3");
    assertThat(data.schema().featureNames()).containsExactly("0", "1", "2");
    assertThat(read("1 2:1 3:0\n").schema().featureNames()).containsExactly("1", "2", "3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2:1 2:5|7|twice",
        "1 2:0 1:1 2:0|11|twice",
        "1 4:|3|no value",
        "1 3|3|index:value",
        "1 -2:1|3|whole number",
        "1 1:1,5|3|comma",
        "1 1:nan|3|finite",
        "1 1:1e999|3|too large",
        "1 1:2:3|3|finite",
        "1 2147483647:1|3|limit",
        "1 4294967297:1|3|limit",
        "1 1:1 99999999999999999999999:1|7|limit",
        "1,2 1:1|1|label",
        "cat 1:1|1|label",
        "1:1 2:1|1|no label"
      })
  void faultsAreNamedWithLineAndColumn(String line, int column, String cause) {
    assertThat(refusal("1 1:1\n" + line + "\n")).contains("line 2, column " + column + ":", cause);
  }

  @Test
  void aFaultInTheFirstLineIsStillLibsvm() {
    assertThat(refusal("1 3\n-1 1:2\n")).contains("line 1, column 3");
    assertThat(refusal("1 4:\n")).contains("line 1, column 3");
    assertThat(refusal("1 1:1,5\n")).contains("comma");
  }

  @Test
  void theLayoutFollowsTheDensity() throws IOException {
    StringBuilder full = new StringBuilder("1");
    for (int index = 1; index <= 200; index++) {
      full.append(index % 10 == 1 ? "" : " " + index + ":1");
    }
    assertThat(read(full.toString()).features().isSparse()).isFalse();
    Dataset wide = read("1 3:1 200:1 7:0\n-1 5:1\n");
    assertThat(wide.features().isSparse()).isTrue();
    assertThat(wide.features().storedCells()).isEqualTo(3);
  }

  @Test
  void whatDoesNotApplyIsRefused() {
    assertThat(refusal(READER.withWeights("2"), "1 1:1\n")).contains("--weights", "LIBSVM");
    assertThat(refusal(READER.withFormat(Format.LIBSVM), "1\n2\n")).contains("no features");
    assertThat(refusal(READER.withFloats(true), "1 1:1e39\n")).contains("float");
  }

  @Test
  void flagsThatDescribeATableAreRefused() {
    String text = "1 1:2\n0 2:1\n";
    assertThat(refusal(READER.withHeader(true), text)).contains("--header", "--format csv");
    assertThat(refusal(READER.withDelimiter(";"), text)).contains("--delimiter", "--format csv");
  }
}

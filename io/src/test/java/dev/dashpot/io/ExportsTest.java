package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.inPieces;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.rows;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What spreadsheets, R, pandas and databases leave in a file is read rightly, or is pointed out.
 */
class ExportsTest {
  private static final String WHOLE_NUMBERS = "7,0,3,1\n2,9,4,0\n5,5,1,1\n";

  /** A column of so many different texts, in which _ stands for a number from 10. */
  private static String column(String form, int levels, int rows) {
    return "c\ty\n" + rows(rows, i -> form.replace("_", "" + (10 + i % levels)) + "\t" + i);
  }

  private static String warning(String text) throws IOException {
    List<String> warnings = read(text).warnings();
    assertThat(warnings).hasSize(1);
    return warnings.get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-_",
        "2024-01-_T08:00:00Z",
        "1/_/24",
        "_.01.2024",
        "_-Jan-24",
        "Jan _, 2024",
        "_:30"
      })
  void datesAreNotQuietlyCategories(String form) throws IOException {
    assertThat(warning(column(form, 12, 60))).contains("dates", "--date c", "--categorical c");
    assertThat(refusal(column(form, 12, 12))).contains("line 2", "dates", "--date c");
    assertThat(READER.withCategorical(List.of("c")).read(source(column(form, 12, 60))).warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'_", "=\"_\"", "<_", "np.float64(0._)"})
  void numbersInAWrappingAreNotQuietlyCategories(String form) throws IOException {
    assertThat(warning(column(form, 4, 60))).contains("plain numbers");
    assertThat(refusal(column(form, 30, 30))).contains("line 2", "plain numbers");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g_", "store _", "_-99", "A_b"})
  void categoriesMayHaveDigits(String form) throws IOException {
    assertThat(read(column(form, 12, 60)).warnings()).isEmpty();
  }

  @Test
  void booleansAreZeroAndOne() throws IOException {
    for (String pair : List.of("TRUE FALSE", "True False", "t f", "yes no", "Y N", "WAHR FALSCH")) {
      String[] words = pair.split(" ", -1);
      assertThat(
              show(
                  read(
                      "b,x,y\n@,5,@\n~,6,~\n@,7,~\n"
                          .replace("@", words[0])
                          .replace("~", words[1]))))
          .isEqualTo("1 5 | 1; 0 6 | 0; 1 7 | 0");
    }
  }

  @Test
  void totalsUnderNamesThatAreLeftOut() throws IOException {
    String text = "name,x,y\nAnn,1,2\nBo,3,4\nTotal:,4,6\n,,\nnote,,\n";
    for (int chunkBytes : new int[] {4, 1_000}) {
      DataReader reader = inPieces(READER, chunkBytes, 9).withDropped(List.of("name"));
      assertThat(reader.read(source(text)).warnings())
          .first()
          .asString()
          .contains("line 4", "totals");
      assertThat(reader.read(source("name,x,y\nSum,1,2\nBo,3,4\n")).warnings()).isEmpty();
    }
  }

  @Test
  void joinedFilesRepeatTheirHeader() throws IOException {
    assertThat(refusal(("x,y\n" + "1,2\n".repeat(99)).repeat(2)))
        .contains("line 101", "header again");
    assertThat(read(("c,y\n" + "a,no\nb,yes\n".repeat(500)).repeat(2)).warnings())
        .first()
        .asString()
        .contains("header again");
  }

  @Test
  void rowNamesOfRWithoutQuotes() throws IOException {
    assertThat(show(read("a\ty\nTP53\t5\t1\nEGFR\t6\t0\n"))).isEqualTo("5 | 1; 6 | 0");
    assertThat(show(read("a\ty\n1\t5\t1\n2\t6\t0\n"))).isEqualTo("5 | 1; 6 | 0");
    assertThat(refusal("a\tb\n7\t5\t1\n3\t6\t0\n")).contains("line 1", "2 cells");
    assertThat(refusal("a,y\n1,5,1\n2,5,0\n")).contains("line 1", "needs quotes");
  }

  @Test
  void anIndexThatIsKeptIsPointedOut() throws IOException {
    assertThat(warning(",a,y\n0,5,1\n1,6,0\n0,7,1\n")).contains("index", "--drop column1");
    for (String name : List.of("X", "No.", "rownames", "PassengerId", "Unnamed: 0")) {
      assertThat(warning("," + name + ",a,y\n" + rows(12, i -> i + "," + (i + 1) + ",5,1")))
          .contains("number the rows");
    }
    assertThat(read("X,y\n" + rows(12, i -> i + ",1")).warnings()).isEmpty();
  }

  @Test
  void codesWithLeadingZeros() throws IOException {
    assertThat(warning("zip,y\n90210,1\n02134,0\n")).contains("--categorical zip");
    assertThat(read("month,y\n01,1\n02,0\n").warnings()).isEmpty();
  }

  @Test
  void numbersAsNamesAboveWholeNumbers() throws IOException {
    assertThat(refusal("0,1,2,3\n" + WHOLE_NUMBERS)).contains("line 1", "--header");
    assertThat(refusal("1990,2000,2010,2020\n" + WHOLE_NUMBERS)).contains("line 1", "--header");
    assertThat(show(read(",0,1\n0,5,7\n1,6,9\n"))).isEqualTo("5 | 7; 6 | 9");
    assertThat(read("1,2,3,4\n" + WHOLE_NUMBERS).labels()).hasSize(4);
    assertThat(read("0,1,2,3\n0,2,4,6\n0,1,2,3\n" + WHOLE_NUMBERS).labels()).hasSize(6);
  }

  @Test
  void strayQuotesThatJoinRowsAreCounted() throws IOException {
    assertThat(read("c,y\na,1\n\",2\nb,3\n\",4\na,5\n").summary())
        .contains("1 row with a line end inside quotes");
  }
}

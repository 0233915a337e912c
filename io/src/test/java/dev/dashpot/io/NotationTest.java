package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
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
import org.junit.jupiter.params.provider.CsvSource;

class NotationTest {
  private static final DataReader DATED = READER.withDates(List.of("c"));

  private static String table(String... cells) {
    return "c\ty\n" + rows(cells.length, i -> cells[i] + "\t" + i);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$5,922|$850|5922|850",
        "US$7.50|-US$1,200.25|7.5|-1200.25",
        "($3.50)|$-2|-3.5|-2",
        "32.86%|5%|32.86|5",
        "1 month|60 months|1|60",
        "1.234,50 €|7,25 €|1234.5|7.25",
        "EUR 1,50|EUR 2|1.5|2",
        "12.5kg|3kg|12.5|3",
        "-4 °C|21 °C|-4|21"
      })
  void oneUnitMakesNumbers(String first, String second, double one, double two) throws IOException {
    Dataset data = read(table(first, second));
    assertThat(Fixtures.cells(data.features())).isEqualTo(new double[][] {{one}, {two}});
    assertThat(data.summary()).contains("as numbers: c (unit ");
    assertThat(READER.withLabel("c").read(source(table(first, second))).labels())
        .containsExactly(one, two);
  }

  @ParameterizedTest
  @CsvSource({"2wd,4wd", "1st,2nd", "5 kg,7 lb", "$5,€7", "A1,A2", "5 ms,7 m"})
  void codesAndMixedUnitsStayCategories(String first, String second) throws IOException {
    assertThat(read(table(first, second)).schema().featureNames())
        .singleElement()
        .asString()
        .startsWith("c=");
  }

  @Test
  void aUnitReadsAlikeWhetherTheFirstRowsShowItOrOnlyTheLast() throws IOException {
    String varied = rows(500, i -> "$" + i + ".25,1");
    String constant = "$1.25,1\n".repeat(4_000);
    Dataset early = read("c,y\n" + varied + constant);
    Dataset late = read("c,y\n" + constant + varied);
    for (int row = 0; row < 500; row++) {
      assertThat(early.features().get(row, 0))
          .isEqualTo(row + 0.25)
          .isEqualTo(late.features().get(4_000 + row, 0));
    }
  }

  @Test
  void aCommaThatMayGroupThousandsIsNotGuessed() throws IOException {
    String text = table("1,234 kg", "850 kg");
    assertThat(refusal(text)).contains("line 2", "--decimal");
    assertThat(refusal("c;y\n$7,842;1,5\n$6,237;2,5\n")).contains("$7,842", "--decimal");
    assertThat(show(READER.withDecimalMark("point").read(source(text))))
        .isEqualTo("1234 | 0; 850 | 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2021-03-14|18700",
        "2021-03-14T06:00|18700.25",
        "2021-03-14 06:00:00.000|18700.25",
        "2021-03-14T08:00:00+02:00|18700.25",
        "2021/3/14|18700",
        "20210314|18700",
        "14.03.2021|18700",
        "14/03/21|18700",
        "3/14/2021 6:00 PM|18700.75",
        "14-Mar-21|18700",
        "Sunday, March 14th, 2021|18700",
        "2021-03|18687",
        "1969-12-31|-1",
        "12:00 am|0",
        "18:00|0.75"
      })
  void datesAreDaysSince1970(String cell, double days) throws IOException {
    assertThat(DATED.read(source(table(cell, cell))).features().get(1, 0)).isEqualTo(days);
  }

  @Test
  void theWholeColumnSaysWhetherTheDayComesFirst() throws IOException {
    String doubtful = "c,y\n" + "01/02/1970,1\n".repeat(4_000);
    assertThat(DATED.read(source(doubtful + "13/02/1970,2\n")).features().get(0, 0)).isEqualTo(31);
    assertThat(DATED.read(source(doubtful + "02/13/1970,2\n")).features().get(0, 0)).isEqualTo(1);
    assertThat(refusal(DATED, doubtful)).contains("the day or the month");
  }

  @Test
  void whatIsNoDateIsNamed() {
    assertThat(refusal(DATED, table("2021-02-28", "2021-02-30")))
        .contains("line 3", "\"2021-02-30\" is not a date");
    assertThat(refusal(DATED, table("21-03-14", "21-03-15"))).contains("line 2", "not a date");
  }
}

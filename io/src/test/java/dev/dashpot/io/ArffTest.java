package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Loss;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArffTest {
  private static final String HEADER =
      """
      % A comment
      @RELATION soil
      @attribute 'clay share' numeric
      @ATTRIBUTE zone\t{3, 1}
      @attribute cover{NA, 'it\\'s, bare'} % another
      @attribute floods {no,yes}

      @data
      """;

  @Test
  void theHeaderGivesNamesTypesAndLevels() throws IOException {
    Dataset data =
        read(HEADER + "0.5, 1, NA, yes\n% gap\n2,3,\"it's, bare\",no\n?,1,NA,no\n{1 1, 3 yes}\n");
    assertThat(data.schema().featureNames())
        .containsExactly("clay share", "zone=1", "cover=it's, bare");
    assertThat(show(data)).isEqualTo("0.5 1 0 | 1; 2 0 1 | 0; 0 1 0 | 1");
  }

  @Test
  void datesFollowTheirPatternAndNumberedClassesAreClasses() throws IOException {
    Dataset data =
        read(
            "@relation r\n@attribute t date 'dd/MM/yyyy HH'\n@attribute k {1,2,3}\n@data\n'01/02/1970 12',1\n'02/01/1970 00',2\n'03/01/1970 06',3\n");
    assertThat(show(data)).isEqualTo("31.5 | 1; 1 | 2; 2.25 | 3");
    assertThat(data.suggestedLoss()).isEqualTo(Loss.MULTINOMIAL);
  }

  @Test
  void aHeaderMayBeLongerThanTheHead() throws IOException {
    String header =
        "@relation r\n" + Fixtures.rows(9_000, i -> "@attribute word" + i + " real") + "@data\n";
    assertThat(read(header + "{7 2,8999 1}\n{}\n").features().get(0, 7)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1,2,NA,no|not among the levels",
        "1,1,NA|3 values",
        "1,1,NA,no,7|more values",
        "1,1,'NA,no|not closed",
        "1,1,NA,no,{2}|--weights",
        "{3 no, 1 1}|rising indices",
        "x,1,NA,no|not a number"
      })
  void aBadRowIsNamed(String row, String cause) {
    assertThat(refusal(HEADER + "1,1,NA,no\n" + row + "\n")).contains("line 10", cause);
  }

  @Test
  void aBadHeaderIsNamed() {
    assertThat(refusal("@relation r\n@attribute bag relational\n"))
        .contains("line 2", "relational");
    assertThat(refusal("@relation r\n@attribute x real\n")).contains("@data");
  }
}

package dev.dashpot.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvOutputTest {
  @Test
  void textStaysTextAndNumbersStayExact() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvOutput csv = CsvOutput.to(bytes)) {
      csv.row(
          List.of("=1+1", " @x", "-2+3", "+A1", "\tx", "-1", "+", "<b>", "a,\"b\"", "a;=1", "é"));
      csv.number(-0.1)
          .number(3.0)
          .number(1e300)
          .number(Long.MAX_VALUE)
          .number(Double.NaN)
          .empty()
          .endRow();
      csv.empty().endRow();
    }
    assertThat(bytes.toString(UTF_8))
        .isEqualTo(
            """
            '=1+1,' @x,'-2+3,'+A1,"'\tx",-1,+,<b>,"a,""b\"\"","a;=1",é
            -0.1,3,1.0E300,9223372036854775807,,
            ""
            """);
  }
}

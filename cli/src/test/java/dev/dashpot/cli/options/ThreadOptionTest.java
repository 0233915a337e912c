package dev.dashpot.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ThreadOptionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | [1]",
        "6 | [1, 2, 4, 6]",
        "8 | [1, 2, 4, 8]",
        "1,8 | [1, 8]",
        "12,3,3 | [1, 3, 12]"
      })
  void oneCountIsDoubledUpToAndAListIsKept(String given, String counts) {
    var option = CommandLine.populateCommand(new ThreadOption.Several(), "--threads", given);
    assertThat(option.counts()).hasToString(counts).endsWith(option.most());
  }
}

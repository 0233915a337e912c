package dev.dashpot.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;

class CommandsTest {
  private final StringWriter err = new StringWriter();

  @Command(name = "throwing")
  static final class Throwing extends BaseCommand {
    private final Throwable thrown;

    Throwing(Throwable thrown) {
      this.thrown = thrown;
    }

    @Override
    public Integer call() throws Exception {
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (Exception) thrown;
    }
  }

  private int run(Throwable thrown, String... arguments) {
    return Commands.run(
        new Throwing(thrown), new PrintWriter(new StringWriter()), new PrintWriter(err), arguments);
  }

  @Test
  void badDataIsOneLine() {
    assertThat(run(new IllegalArgumentException("row 3 is NaN"))).isEqualTo(1);
    assertThat(run(new UncheckedIOException(new NoSuchFileException("a.csv")))).isEqualTo(1);
    assertThat(err.toString().lines())
        .containsExactly("error: row 3 is NaN", "error: a.csv: no such file or folder");
  }

  @Test
  void wrongUsagePointsToTheHelp() {
    assertThat(run(new UsageException("--l1 is negative"))).isEqualTo(2);
    assertThat(err.toString().lines())
        .containsExactly("error: --l1 is negative", "See 'throwing --help'.");
    assertThat(run(new IOException(), "--hepl")).isEqualTo(2);
    assertThat(err.toString()).contains("--hepl", "Possible solutions: --help");
    assertThat(run(new IOException(), "out.csv")).isEqualTo(2);
    assertThat(err.toString()).contains("error: 'out.csv' is one argument too many");
  }

  @Test
  void aFullHeapGetsAdviceEvenFromAnotherThread() {
    assertThat(run(new OutOfMemoryError())).isEqualTo(1);
    assertThat(run(new IllegalStateException(new OutOfMemoryError()))).isEqualTo(1);
    assertThat(err.toString().lines()).hasSize(2).allMatch(line -> line.contains("JAVA_OPTS=-Xmx"));
  }

  @Test
  void onlyABugPrintsATrace() {
    assertThat(run(new IllegalStateException("oops"))).isEqualTo(1);
    assertThat(err.toString()).contains("a bug in Dashpot", "oops", "\tat ");
  }

  @Test
  void lostOutputIsAFailure() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    Throwing command = new Throwing(new IOException());
    assertThat(Commands.run(command, new PrintWriter(closed), new PrintWriter(err), "--help"))
        .isEqualTo(1);
    assertThat(err.toString()).contains("standard output");
  }
}

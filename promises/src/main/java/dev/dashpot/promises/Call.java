package dev.dashpot.promises;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dashpot.cli.Entrance;
import dev.dashpot.cli.console.Commands;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A command line that was run in this JVM, and what came of it. */
record Call(String line, Path folder, int code, String out, String err) {
  static final Path INPUTS = Path.of("inputs");

  /** The commands that the launcher hands to the bench module. */
  static final List<String> IN_BENCH = List.of("bench", "profile");

  /** A new folder in the parent, with a copy of the inputs. */
  static Path folderIn(Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent, "call");
    for (Path input : Release.children(INPUTS)) {
      Files.copy(input, folder.resolve(input.getFileName()));
    }
    return folder;
  }

  /** Runs the line, in which "@NAME" is a file in the folder. */
  static Call run(String line, Path folder) throws IOException {
    String[] arguments =
        Stream.of(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    InputStream before = System.in;
    try (InputStream in = Files.newInputStream(INPUTS.resolve("leaves.csv"))) {
      System.setIn(in);
      int code =
          Commands.run(
              dashpot(arguments[0], out),
              new PrintWriter(out, false, UTF_8),
              new PrintWriter(err),
              arguments);
      return new Call(line, folder, code, out.toString(UTF_8), err.toString());
    } finally {
      System.setIn(before);
    }
  }

  /** The top command that the launcher starts for this first argument. */
  static CommandSpec dashpot(String first, OutputStream out) {
    return IN_BENCH.contains(first)
        ? new CommandLine(dev.dashpot.bench.Main.class).getCommandSpec()
        : Entrance.command(out, first);
  }

  /** Standard output of a call that must succeed. */
  String result() throws IOException {
    if (code != 0) {
      throw new IOException("'" + line + "' ended with " + code + ": " + err);
    }
    return out;
  }
}

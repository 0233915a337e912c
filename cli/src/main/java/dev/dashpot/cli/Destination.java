package dev.dashpot.cli;

import dev.dashpot.cli.options.Locations;
import dev.dashpot.io.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Option;

/** Where a command writes its rows: a file, or standard output. */
final class Destination {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write; compressed if it ends in .gz. Default: standard output.")
  Path file = Path.of("-");

  boolean isStandardOutput() {
    return Locations.isStandard(file);
  }

  boolean isCompressed() {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** The file's name in lower case, without ".gz". */
  String plainName() {
    return file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
  }

  /** A file appears whole or not at all. */
  void write(Locations inputs, OutputStream standardOutput, OutputFile.Content content)
      throws IOException {
    if (isStandardOutput()) {
      content.writeTo(standardOutput);
      standardOutput.flush();
      return;
    }
    inputs.writes(file);
    if (!isCompressed()) {
      OutputFile.write(file, content);
      return;
    }
    OutputFile.write(
        file,
        bytes -> {
          GZIPOutputStream compressed = new GZIPOutputStream(bytes, 1 << 16);
          content.writeTo(compressed);
          compressed.finish();
        });
  }
}

package dev.dashpot.bench;

import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Harness;
import dev.dashpot.cli.console.UsageException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** What follows {@code dashpot bench --}: JMH's own options, with its own output and no report. */
final class PlainJmh {
  private PlainJmh() {}

  /** Takes JMH's options off the command's arguments, before picocli reads them. */
  static final class Splitter implements IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> arguments, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
      // The stack holds the last argument first.
      int dashes = arguments.lastIndexOf("--");
      // As for any command, "--" can also just come before a file whose name starts with a dash.
      if (dashes >= 0 && !(dashes == 1 && isData(arguments.get(0)))) {
        List<String> options = new ArrayList<>(arguments.subList(0, dashes));
        Collections.reverse(options);
        arguments.subList(0, dashes + 1).clear();
        ((BenchCommand) command.userObject()).jmhOptions = options;
      }
      return false;
    }

    private static boolean isData(String word) {
      return word.equals("-") || (new File(word).exists() && !new File(word).isDirectory());
    }
  }

  static CommandLineOptions parse(List<String> words) {
    try {
      return new CommandLineOptions(words.toArray(String[]::new));
    } catch (CommandLineOptionException wrong) {
      throw new UsageException("after --, JMH says: " + wrong.getMessage());
    }
  }

  /** As {@code java -jar benchmarks.jar}, which exits with 1 if no benchmark matches. */
  static void run(List<String> words) throws IOException {
    CommandLineOptions unused = parse(words);
    org.openjdk.jmh.Main.main(words.toArray(String[]::new));
  }

  /** Runs the cells that the command's own flags chose, and ends with one table of them all. */
  static void run(List<Cell> cells, CommandLineOptions options, Harness harness)
      throws IOException {
    List<RunResult> results = new ArrayList<>();
    for (Cell cell : cells) {
      try {
        results.addAll(harness.run(cell.of(), options));
      } catch (RunnerException failure) {
        throw new IOException(cell + " failed: " + Harness.explain(failure), failure);
      }
    }
    System.out.printf("%nAll cases:%n");
    ResultFormatFactory.getInstance(ResultFormatType.TEXT, System.out).writeOut(results);
    if (options.getResult().hasValue() || options.getResultFormat().hasValue()) {
      // Each case has overwritten the one before.
      ResultFormatType format = options.getResultFormat().orElse(Defaults.RESULT_FORMAT);
      String name = Defaults.RESULT_FILE_PREFIX + "." + format.name().toLowerCase(Locale.ROOT);
      ResultFormatFactory.getInstance(format, options.getResult().orElse(name)).writeOut(results);
    }
  }
}

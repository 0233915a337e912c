package dev.dashpot.cli.options;

import dev.dashpot.io.DataReader;
import dev.dashpot.io.Missing;
import java.util.List;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Flags that say how a table's cells become numbers. */
final class CodingOptions {
  @Option(
      names = "--categorical",
      paramLabel = "COLUMN",
      description = "Take a column's values as categories, even if they are numbers. Repeatable.")
  @Nullable List<String> categorical;

  @Option(
      names = "--date",
      paramLabel = "COLUMN",
      description = "Take dates or times as days since 1970. Repeatable.")
  @Nullable List<String> dates;

  @Option(
      names = "--missing",
      paramLabel = "RULE",
      converter = Values.MissingName.class,
      description = "For a row with a missing cell: drop (the default), impute, level or refuse.")
  @Nullable Missing missing;

  @Option(
      names = "--na",
      paramLabel = "WORD",
      parameterConsumer = AnyWord.class,
      description = "Replaces the words that mean missing. An empty cell always does. Repeatable.")
  @Nullable List<String> missingWords;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Pool the levels that have fewer rows.")
  @Nullable Integer minCount;

  @Option(
      names = "--positive",
      paramLabel = "CLASS",
      description = "Of two classes, the one to predict. Default: the later.")
  @Nullable String positive;

  /**
   * Takes the next argument whatever it is: "--" is a common word for missing, and picocli would
   * refuse it.
   */
  static final class AnyWord implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public void consumeParameters(Stack<String> arguments, ArgSpec flag, CommandSpec command) {
      if (arguments.isEmpty()) {
        throw new ParameterException(
            command.commandLine(), "Missing required parameter for option '--na' (WORD)");
      }
      List<String> earlier = flag.getValue();
      flag.setValue(
          Stream.concat(
                  earlier == null ? Stream.empty() : earlier.stream(), Stream.of(arguments.pop()))
              .toList());
    }
  }

  DataReader applyTo(DataReader given) {
    DataReader reader =
        Flag.apply(given, "--categorical", categorical, DataReader::withCategorical);
    reader = Flag.apply(reader, "--date", dates, DataReader::withDates);
    reader = Flag.apply(reader, "--missing", missing, DataReader::withMissing);
    reader = Flag.apply(reader, "--na", missingWords, DataReader::withMissingWords);
    reader = Flag.apply(reader, "--min-count", minCount, DataReader::withMinCount);

    return Flag.apply(reader, "--positive", positive, DataReader::withPositive);
  }
}

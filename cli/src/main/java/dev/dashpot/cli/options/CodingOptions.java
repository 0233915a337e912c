package dev.dashpot.cli.options;

import dev.dashpot.io.DataReader;
import dev.dashpot.io.Missing;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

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

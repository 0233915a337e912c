package dev.dashpot.cli.options;

import dev.dashpot.cli.console.UsageException;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The flag --threads, in the form that a command takes. */
public interface ThreadOption {
  /** The most threads that it allows. */
  int most();

  /** One count. */
  final class One implements ThreadOption {
    @Option(
        names = "--threads",
        paramLabel = "N",
        converter = Values.Count.class,
        description =
            "For reading and fitting. Default: all processors. The result does not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public int most() {
      return threads;
    }
  }

  /** Several counts to compare. */
  final class Several implements ThreadOption {
    @Option(
        names = "--threads",
        paramLabel = "N",
        split = ",",
        converter = Values.Count.class,
        description =
            "The counts to time, as in 1,6,12. One count means 1, 2, 4 and so on up to it."
                + " Default: all processors.")
    int[] given = {Runtime.getRuntime().availableProcessors()};

    @Override
    public int most() {
      return IntStream.of(given)
          .max()
          .orElseThrow(() -> new UsageException("--threads needs at least one count"));
    }

    /** The counts in rising order. They begin with 1, against which a speed-up is measured. */
    public List<Integer> counts() {
      // Past the largest int, a doubling turns negative.
      IntStream added =
          given.length == 1
              ? IntStream.iterate(1, n -> n > 0 && n < most(), n -> 2 * n)
              : IntStream.of(1);
      return IntStream.concat(added, IntStream.of(given)).distinct().sorted().boxed().toList();
    }
  }
}

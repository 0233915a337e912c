package dev.dashpot.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Hands cases to JMH one at a time. All that a case leaves open comes from its annotations.
 *
 * @param log takes JMH's own output
 */
public record Harness(Plan plan, PrintStream log) {

  /** Times a case in one new JVM, which starts as this one did, so that JAVA_OPTS reaches it. */
  public RunResult fork(Case one) throws RunnerException {
    return run(options(one).forks(1)).iterator().next();
  }

  /** As {@link #fork}, but a smoke run stays in this JVM wherever that is the one asked for. */
  public RunResult time(Case one) throws RunnerException {
    boolean here =
        plan.effort() == Plan.Effort.SMOKE
            && one.get("kernel").isEmpty()
            && one.get(Case.JDK).isEmpty();
    return here ? run(options(one).forks(0)).iterator().next() : fork(one);
  }

  /** Runs a case under the user's own JMH options, whose parameters overrule the case's. */
  public Collection<RunResult> run(Case one, Options user) throws RunnerException {
    Map<String, String> params = new TreeMap<>(one.params());
    params.keySet().removeIf(name -> user.getParameter(name).hasValue());
    return run(options(new Case(one.benchmark(), params)).parent(user));
  }

  private Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    // The runner closes its output, which later cases still need.
    PrintStream output =
        new PrintStream(log, true, UTF_8) {
          @Override
          public void close() {
            flush();
          }
        };
    Options built = options.build();
    VerboseMode verbosity = built.verbosity().orElse(VerboseMode.NORMAL);
    return new Runner(built, OutputFormatFactory.createFormatInstance(output, verbosity)).run();
  }

  private ChainedOptionsBuilder options(Case one) {
    ChainedOptionsBuilder options =
        new OptionsBuilder().include("\\." + one.benchmark() + "\\.").shouldFailOnError(true);
    one.params().forEach(options::param);
    if (plan.effort() == Plan.Effort.SMOKE) {
      options.warmupIterations(0).measurementIterations(1);
      options.measurementTime(TimeValue.milliseconds(1));
    }
    if (one.get(Case.CALL).equals("first")) {
      options.mode(Mode.SingleShotTime).warmupIterations(0).measurementIterations(1);
    }
    Path jdk =
        one.get(Case.JDK).isEmpty() ? null : plan.jdks().get(Integer.valueOf(one.get(Case.JDK)));
    return jdk == null ? options : options.jvm(jdk.resolve("bin/java").toString());
  }

  /** A fork's time for one call. */
  public static double seconds(RunResult fork) {
    return fork.getPrimaryResult().getScore()
        * (double) fork.getParams().getTimeUnit().toNanos(1)
        / 1e9;
  }

  /** What a benchmark threw, without any path, for a report may be published. */
  public static String explain(Throwable failure) {
    // JMH carries it as a suppressed exception.
    Throwable inner =
        failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
    if (inner != null) {
      return explain(inner);
    }
    String note = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return (failure instanceof OutOfMemoryError ? "out of memory: " : "")
        + note.replaceAll("(?<!\\w)/\\S*/", "");
  }
}

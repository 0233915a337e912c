package dev.dashpot.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dashpot.bench.jmh.Setting;
import dev.dashpot.bench.peers.Capped;
import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.plan.Pace;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.run.Archive.Attempt;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Hands cases to JMH one at a time, so that one that fails or is capped does not end the run. */
public final class Harness {
  private final Plan plan;
  private final int forks;
  private final Path rows;
  private final PrintStream log;

  /**
   * @param forks the JVMs for each case that has its own
   * @param rows the folder of the user's {@link RawFiles}
   * @param log takes JMH's output
   */
  public Harness(Plan plan, int forks, Path rows, PrintStream log) {
    this.plan = plan;
    this.forks = forks;
    this.rows = rows;
    this.log = log;
  }

  /** Times a case, under JMH's {@code gc} profiler if it {@code countsAllocation}. */
  public Attempt run(Case one, Pace pace, boolean countsAllocation) throws IOException {
    ChainedOptionsBuilder options = options(one, pace.under(plan.effort()));
    if (countsAllocation) {
      options.addProfiler(GCProfiler.class);
    }
    try {
      return Attempt.of(withoutPaths(json(measure(options))));
    } catch (RunnerException failure) {
      return new Attempt(explain(one, failure), null);
    }
  }

  private RunResult measure(ChainedOptionsBuilder options) throws RunnerException {
    // The runner closes its output, which later cases still need.
    PrintStream output =
        new PrintStream(log, true, UTF_8) {
          @Override
          public void close() {
            flush();
          }
        };
    return new Runner(
            options.build(), OutputFormatFactory.createFormatInstance(output, VerboseMode.NORMAL))
        .runSingle();
  }

  private ChainedOptionsBuilder options(Case one, Pace pace) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(one.benchmark() + ".run") + "$")
            .shouldFailOnError(true)
            .forks(pace.forked() || one.needsOwnJvm() ? forks : 0)
            .jvmArgs(jvmArguments(one))
            .warmupIterations(pace.warmUpMillis() > 0 ? 1 : 0)
            .warmupTime(TimeValue.milliseconds(pace.warmUpMillis()))
            .measurementIterations(pace.iterations())
            .measurementTime(TimeValue.milliseconds(pace.iterationMillis()))
            .param("settleMillis", Integer.toString(pace.settleMillis()))
            .param("folder", rows.toString());
    one.parameters().forEach(options::param);
    Path otherJdk = plan.jdks().get(one.jdk());
    return otherJdk == null ? options : options.jvm(otherJdk.resolve("bin/java").toString());
  }

  /** Forks start as this JVM did, so JAVA_OPTS reaches them. */
  private static String[] jvmArguments(Case one) {
    List<String> arguments =
        new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    arguments.removeIf(argument -> argument.matches("-Ddashpot\\.(home|terminal)=.*"));
    if (!one.kernel().equals(Setting.PREFERRED)) {
      arguments.add("-Ddashpot.kernel=" + one.kernel());
    }
    return arguments.toArray(String[]::new);
  }

  private static ObjectNode json(RunResult result) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(text, true, UTF_8))
        .writeOut(List.of(result));
    return (ObjectNode) Archive.JSON.readTree(text.toByteArray()).required(0);
  }

  /** A report gets published. The percentiles go too, since the raw data says the same. */
  private static JsonNode withoutPaths(ObjectNode result) {
    result.put("jvm", "java");
    result.withObjectProperty("params").remove("folder");
    result
        .withArrayProperty("jvmArgs")
        .removeIf(argument -> argument.asText().contains(File.separator));
    for (JsonNode metric : result.findParents("scorePercentiles")) {
      ((ObjectNode) metric).remove("scorePercentiles");
    }
    return result;
  }

  private static Figure explain(Case one, Throwable failure) {
    Throwable cause = failure;
    // JMH carries what a benchmark threw as a suppressed exception.
    while (!(cause instanceof Capped)
        && (cause.getSuppressed().length > 0 || cause.getCause() != null)) {
      cause =
          cause.getSuppressed().length > 0
              ? cause.getSuppressed()[0]
              : Objects.requireNonNull(cause.getCause());
    }
    String note = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    if (cause instanceof Capped capped) {
      return Figure.untimed(one, Figure.Ending.CAPPED, capped.seconds(), capped.passes(), note);
    }
    if (cause instanceof OutOfMemoryError) {
      note = "out of memory: " + note;
    }
    return Figure.untimed(
        one, Figure.Ending.FAILED, Double.NaN, Double.NaN, note.replaceAll("(?<!\\w)/\\S*/", ""));
  }
}

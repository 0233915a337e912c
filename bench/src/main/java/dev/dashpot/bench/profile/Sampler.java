package dev.dashpot.bench.profile;

import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import one.profiler.AsyncProfiler;

/** Samples the stacks of all threads while some work runs. */
interface Sampler extends AutoCloseable {
  String CPU = "cpu";
  String ADVICE =
      ". Try cpu, wall, alloc or lock. Hardware events such as cycles need Linux, a low"
          + " kernel.perf_event_paranoid, and counters that most virtual machines hide.";
  Duration INTERVAL = Duration.ofMillis(1);

  String name();

  Stacks sample(Runnable work) throws IOException;

  @Override
  default void close() {}

  /**
   * Returns async-profiler, or else says why not and returns Flight Recorder. Call it before the
   * warm-up: only code that is compiled after async-profiler loads tells of its inlined methods,
   * and starting Flight Recorder throws all compiled code away.
   */
  static Sampler best(String event, PrintWriter err) {
    // A comma would begin another of async-profiler's options.
    if (!event.matches("[^,\\s]+")) {
      throw new UsageException("--event takes the name of one event, such as cpu, wall or alloc");
    }
    try {
      Async sampler = new Async(AsyncProfiler.getInstance(), event);
      // Only a start shows whether the system allows it.
      sampler.sample(() -> {});
      return sampler;
    } catch (IOException | LinkageError | RuntimeException unavailable) {
      if (!event.equals(CPU)) {
        String cause = "--event " + event + " cannot be sampled here: " + unavailable.getMessage();
        throw new UsageException(cause + ADVICE);
      }
      Text.warn(err, List.of("async-profiler cannot run (" + unavailable + "), so this uses JFR"));
      return FlightRecorder.start();
    }
  }

  /** Sees native code too, and has no bias towards safepoints. */
  record Async(AsyncProfiler profiler, String event) implements Sampler {
    @Override
    public String name() {
      return "async-profiler " + profiler.getVersion();
    }

    @Override
    public Stacks sample(Runnable work) throws IOException {
      // Other events count in units of their own. The log would go to standard output.
      boolean isClock = event.matches("cpu|wall|itimer|ctimer|cpu-clock");
      String interval = isClock ? ",interval=" + INTERVAL.toNanos() : "";
      profiler.execute("start,loglevel=none,event=" + event + interval);
      try {
        work.run();
      } finally {
        profiler.execute("stop,loglevel=none");
      }
      Stacks stacks = new Stacks();
      for (String line : profiler.execute("collapsed,loglevel=none").lines().toList()) {
        int space = line.lastIndexOf(' ');
        stacks.add(line.substring(0, space), Long.parseLong(line.substring(space + 1)));
      }
      return stacks;
    }
  }

  /** Part of every JDK. It sees Java frames alone. */
  record FlightRecorder(Recording recording) implements Sampler {
    /** Starts a recording of no events, for one later call of {@link #sample}. */
    static FlightRecorder start() {
      Recording recording = new Recording();
      recording.start();
      return new FlightRecorder(recording);
    }

    @Override
    public void close() {
      recording.close();
    }

    @Override
    public String name() {
      return "JFR";
    }

    @Override
    public Stacks sample(Runnable work) throws IOException {
      Path file = Files.createTempFile("dashpot-profile", ".jfr");
      try {
        recording.enable("jdk.ExecutionSample").withPeriod(INTERVAL);
        work.run();
        recording.stop();
        recording.dump(file);
        Stacks stacks = new Stacks();
        for (RecordedEvent event : RecordingFile.readAllEvents(file)) {
          if (event.getStackTrace() != null) {
            stacks.add(collapsed(event.getStackTrace().getFrames()), 1);
          }
        }
        return stacks;
      } finally {
        Files.deleteIfExists(file);
      }
    }

    private static String collapsed(List<RecordedFrame> innermostFirst) {
      StringJoiner stack = new StringJoiner(";");
      for (int i = innermostFirst.size() - 1; i >= 0; i--) {
        var method = innermostFirst.get(i).getMethod();
        stack.add(method.getType().getName().replace('.', '/') + "." + method.getName());
      }
      return stack.toString();
    }
  }
}

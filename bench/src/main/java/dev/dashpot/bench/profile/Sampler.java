package dev.dashpot.bench.profile;

import dev.dashpot.cli.console.Text;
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
import one.profiler.Counter;

/** Samples the stacks of all threads while some work runs. */
interface Sampler {
  String EVENT = "cpu";
  Duration INTERVAL = Duration.ofMillis(1);

  String name();

  Stacks sample(Runnable work) throws IOException;

  /**
   * Returns async-profiler, or else says why not and returns Flight Recorder. Call it before the
   * warm-up: only code that is compiled after async-profiler loads tells of its inlined methods.
   */
  static Sampler best(PrintWriter err) {
    try {
      AsyncProfiler profiler = AsyncProfiler.getInstance();
      // Only a start shows whether the system allows it.
      profiler.start(EVENT, INTERVAL.toNanos());
      profiler.stop();
      return new Async(profiler);
    } catch (LinkageError | RuntimeException unavailable) {
      Text.warn(
          err, List.of("async-profiler cannot run here (" + unavailable + "), so this uses JFR"));
      return new FlightRecorder();
    }
  }

  /** Sees native code too, and has no bias towards safepoints. */
  record Async(AsyncProfiler profiler) implements Sampler {
    @Override
    public String name() {
      return "async-profiler " + profiler.getVersion();
    }

    @Override
    public Stacks sample(Runnable work) {
      profiler.start(EVENT, INTERVAL.toNanos());
      try {
        work.run();
      } finally {
        profiler.stop();
      }
      Stacks stacks = new Stacks();
      profiler
          .dumpCollapsed(Counter.SAMPLES)
          .lines()
          .forEach(
              line -> {
                int space = line.lastIndexOf(' ');
                stacks.add(line.substring(0, space), Long.parseLong(line.substring(space + 1)));
              });
      return stacks;
    }
  }

  /** Part of every JDK. It sees Java frames alone. */
  record FlightRecorder() implements Sampler {
    @Override
    public String name() {
      return "JFR";
    }

    @Override
    public Stacks sample(Runnable work) throws IOException {
      Path file = Files.createTempFile("dashpot-profile", ".jfr");
      try (Recording recording = new Recording()) {
        recording.enable("jdk.ExecutionSample").withPeriod(INTERVAL);
        recording.start();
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

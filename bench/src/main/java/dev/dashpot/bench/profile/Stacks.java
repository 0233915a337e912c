package dev.dashpot.bench.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dashpot.io.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import one.convert.Arguments;
import one.convert.FlameGraph;

/** Counts of sampled stacks. A stack is its frames from the outermost in, joined by semicolons. */
final class Stacks {
  private static final String OURS = "dev/dashpot/";

  private final Map<String, Long> counts = new TreeMap<>();

  void add(String stack, long samples) {
    counts.merge(stack, samples, Long::sum);
  }

  long total() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The samples by the innermost class of Dashpot's on the stack, greatest first. */
  Map<String, Long> byClass() {
    Map<String, Long> sums = new TreeMap<>();
    counts.forEach((stack, samples) -> sums.merge(owner(stack), samples, Long::sum));
    Map<String, Long> sorted = new LinkedHashMap<>();
    sums.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .forEachOrdered(sum -> sorted.put(sum.getKey(), sum.getValue()));
    return sorted;
  }

  private static String owner(String stack) {
    // A vector intrinsic's frames belong to the kernel that called it.
    int frame = stack.lastIndexOf(";" + OURS);
    if (frame < 0) {
      return "the JVM: compiler, collector and others";
    }
    return stack.substring(frame + 1 + OURS.length()).split("[.$]", 2)[0].replace('/', '.');
  }

  /** Writes a page that needs nothing but a browser. */
  void writeFlameGraph(String title, Path file) throws IOException {
    StringBuilder collapsed = new StringBuilder();
    counts.forEach(
        (stack, samples) -> collapsed.append(stack).append(' ').append(samples).append('\n'));
    String text = title.replace("&", "&amp;").replace("<", "&lt;");
    FlameGraph graph = new FlameGraph(new Arguments("--title", text));
    graph.parseCollapsed(new StringReader(collapsed.toString()));
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    graph.dump(new PrintStream(page, true, UTF_8));
    OutputFile.write(file, page::writeTo);
  }
}

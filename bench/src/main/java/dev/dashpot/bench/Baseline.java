package dev.dashpot.bench;

import dev.dashpot.bench.report.Words;
import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Change;
import dev.dashpot.bench.run.Harness;
import dev.dashpot.bench.run.Shell;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.TextTable;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.linear.Problem;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Compares the working tree's core with that of a commit, in one sitting. Both run today's
 * benchmarks, in pairs of forks that take turns to go first.
 */
final class Baseline {
  private static final String CLASS_PATH = "java.class.path";

  private final String commit;
  private final String itsClassPath;
  private final PrintWriter err;

  /** Builds the commit's core in a new folder under {@code scratch}. */
  Baseline(String revision, Path home, Path scratch, PrintWriter err) throws IOException {
    this.err = err;
    commit = resolve(revision, home);
    err.println("Building the core of " + commit + "...");
    Path tree = Files.createDirectory(scratch.resolve("baseline"));
    Shell.run(home, "git", "archive", "--output=" + tree.resolve("source.tar"), commit);
    Shell.run(tree, "tar", "-xf", "source.tar");
    Shell.run(tree, "mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "core", "package");
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(tree.resolve("core/target"), "dashpot-core-*.jar")) {
      itsClassPath = inPlaceOfOurCore(jars.iterator().next());
    }
  }

  static String resolve(String revision, Path home) {
    try {
      String commit = revision + "^{commit}";
      return Shell.run(home, "git", "rev-parse", "--short", "--verify", "--end-of-options", commit);
    } catch (IOException unknown) {
      throw new UsageException(
          "--baseline '%s' is no commit of this checkout. In a shallow clone, run git fetch --unshallow"
              .formatted(Text.oneLine(revision)));
    }
  }

  /** Merely putting it first would let today's classes fill in for those that it lacks. */
  private static String inPlaceOfOurCore(Path jar) throws IOException {
    URL location = Problem.class.getProtectionDomain().getCodeSource().getLocation();
    Path ours = Path.of(URI.create(location.toString()));
    List<String> entries = new ArrayList<>(List.of(jar.toString()));
    for (String entry : System.getProperty(CLASS_PATH).split(File.pathSeparator, -1)) {
      if (!Files.exists(Path.of(entry)) || !Files.isSameFile(Path.of(entry), ours)) {
        entries.add(entry);
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  /** Times each cell in at least so many pairs, and returns a table and what it comes to. */
  String compare(List<Cell> cells, int leastPairs, Harness harness) throws IOException {
    TextTable table =
        new TextTable("case", commit, "now", "now over " + commit, "pairs", "verdict").alignLeft(5);
    List<String> changes = new ArrayList<>();
    for (Cell cell : cells) {
      String name = cell.of().benchmark().replace("Benchmark", "") + ": " + cell;
      err.printf("%s ", name);
      Change change = new Change();
      try {
        while (change.pairs() < leastPairs || change.wantsMore()) {
          addPair(change, cell.of(), harness);
          err.printf(".");
        }
      } catch (RunnerException failure) {
        throw new IOException(name + " failed: " + Harness.explain(failure), failure);
      } finally {
        err.println();
      }
      table.row(
          name,
          Words.time(change.before()),
          Words.time(change.after()),
          Words.factor(change.ratio()),
          Integer.toString(change.pairs()),
          change.verdict().words);
      if (change.verdict() != Change.Verdict.SAME) {
        changes.add(change.verdict().words + ": " + name);
      }
    }
    StringWriter text = new StringWriter();
    table.print(new PrintWriter(text));
    String summary =
        changes.isEmpty() ? "No change from " + commit + "." : String.join("\n", changes);
    return text + "\n" + summary + "\n";
  }

  private void addPair(Change change, Case one, Harness harness) throws RunnerException {
    if (change.pairs() % 2 == 0) {
      change.add(timeTheirs(one, harness), Harness.seconds(harness.fork(one)));
    } else {
      double ours = Harness.seconds(harness.fork(one));
      change.add(timeTheirs(one, harness), ours);
    }
  }

  /** JMH gives a fork the class path that this property names. */
  private double timeTheirs(Case one, Harness harness) throws RunnerException {
    String ours = System.setProperty(CLASS_PATH, itsClassPath);
    try {
      return Harness.seconds(harness.fork(one));
    } finally {
      System.setProperty(CLASS_PATH, ours);
    }
  }
}

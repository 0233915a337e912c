package dev.dashpot.bench.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dashpot.bench.report.Words;
import dev.dashpot.bench.run.Machine;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.TextTable;
import dev.dashpot.cli.options.FileOrGeneratedCommand;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.MethodOptions;
import dev.dashpot.cli.options.ShapeOptions;
import dev.dashpot.cli.options.SolverOptions;
import dev.dashpot.cli.options.Values;
import dev.dashpot.cli.timing.WarmUp;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.OutputFile;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code dashpot profile}. */
@Command(
    name = "profile",
    description = {
      "Shows where a fit spends its time, on a file or on a generated problem.",
      "Draws a flame graph, and prints the time by phase, by class, and on each number of threads."
    },
    footer = "  dashpot profile --rows 20000 --condition 10 --method restart --seconds 1")
public final class ProfileCommand extends FileOrGeneratedCommand {
  private static final String FLAME_GRAPH = "flame-graph.html";
  private static final String TABLES = "profile.txt";
  private static final int CLASSES_SHOWN = 12;
  private static final double MOST_COMPILING = 0.2;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where the flame graph and the tables go. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of("dashpot-profile");

  @Option(
      names = "--seconds",
      paramLabel = "X",
      converter = Values.Positive.class,
      description = "How long to repeat the fit, first to warm up and then to sample. Default: 4.")
  double seconds = 4;

  @Mixin MethodOptions method = new MethodOptions();
  @Mixin SolverOptions solving = new SolverOptions(1000);

  private final Function<PrintWriter, Sampler> samplers;

  ProfileCommand() {
    this(Sampler::best);
  }

  ProfileCommand(Function<PrintWriter, Sampler> samplers) {
    super(new ShapeOptions(200_000, 128, 1000));
    this.samplers = samplers;
  }

  @Override
  public Integer call() throws IOException {
    Solver solver = method.solver(solving, objective.isSmooth(), err());
    Sampler sampler = samplers.apply(err());
    long start = System.nanoTime();
    Dataset data = data();
    double loading = (System.nanoTime() - start) / 1e9;
    Problem problem = objective.problem(data, reading.threads(), err());
    new Locations().reads(file).writesInto(folder, FLAME_GRAPH, TABLES);

    err().println("Warming up...");
    Fit cold = new Phases().fit(problem, solver);
    Text.warn(err(), cold.warnings());
    repeat(new Phases(), problem, solver);
    WarmUp.untilCalm(() -> new Phases().fit(problem, solver), (int) (seconds * 1e3));
    err().println("Sampling with " + sampler.name() + "...");
    Phases phases = new Phases();
    Stacks stacks = sampler.sample(() -> repeat(phases, problem, solver));
    if (stacks.compilingShare() > MOST_COMPILING) {
      String share = Words.number(stacks.compilingShare());
      Text.warn(
          err(),
          List.of(
              "the JIT compiler took "
                  + share
                  + " of the samples: raise --seconds to time warm fits"));
    }
    stacks.writeFlameGraph(folder.resolve(FLAME_GRAPH));
    err().println("Timing the pass on each number of threads...");
    TextTable scaling =
        Scaling.table(problem, bytes(data.features()), reading.threads(), seconds / 6);

    StringWriter text = new StringWriter();
    PrintWriter tables = new PrintWriter(text);
    tables.println(Machine.describe());
    tables.printf(
        Locale.ROOT,
        "%,d x %,d, %s loss: %s%n",
        data.features().rows(),
        data.features().columns(),
        cold.model().loss().id(),
        cold.result().status().id());
    tables.printf(
        "%s took %s, and the first fit, in a cold JVM, %s.%n",
        file == null ? "Generating" : "Reading",
        Numbers.duration(loading),
        Numbers.duration(cold.result().seconds()));
    tables.printf("%nTime by phase, mean of %s%n", Numbers.count(phases.fits(), "warm fit"));
    phases.table().print(tables);
    tables.printf(
        "%nProcessor time by class, %s of %s%n",
        Numbers.count(stacks.total(), "sample"), sampler.name());
    classes(stacks).print(tables);
    tables.printf("%nOne pass over %s MB%n", Words.number(bytes(data.features()) / 1e6));
    scaling.print(tables);
    OutputFile.write(folder.resolve(TABLES), bytes -> bytes.write(text.toString().getBytes(UTF_8)));
    out().print(text);
    out().flush();
    err().println("Open " + folder.resolve(FLAME_GRAPH) + " in a browser.");
    return ExitCode.OK;
  }

  private void repeat(Phases phases, Problem problem, Solver solver) {
    long start = System.nanoTime();
    do {
      phases.fit(problem, solver);
    } while (System.nanoTime() - start < seconds * 1e9);
  }

  private static TextTable classes(Stacks stacks) {
    TextTable table = new TextTable("class", "share");
    double total = (double) stacks.total();
    stacks.byClass().stream()
        .limit(CLASSES_SHOWN)
        .forEach(entry -> table.row(entry.getKey(), Words.number(entry.getValue() / total)));
    return table;
  }

  private long bytes(Matrix x) {
    return x.storedCells()
        * ((reading.floats() ? Float.BYTES : Double.BYTES) + (x.isSparse() ? Integer.BYTES : 0));
  }
}

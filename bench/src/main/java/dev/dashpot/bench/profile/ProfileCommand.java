package dev.dashpot.bench.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dashpot.bench.run.Machine;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.fit.PathOptions;
import dev.dashpot.cli.fit.PhasedFit;
import dev.dashpot.cli.options.ChartOption;
import dev.dashpot.cli.options.DataOptions;
import dev.dashpot.cli.options.FileOrGeneratedCommand;
import dev.dashpot.cli.options.MethodOptions;
import dev.dashpot.cli.options.ShapeOptions;
import dev.dashpot.cli.options.SolverOptions;
import dev.dashpot.cli.options.ThreadOption;
import dev.dashpot.cli.options.Values;
import dev.dashpot.cli.timing.Rounds;
import dev.dashpot.cli.timing.WarmUp;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.OutputFile;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code dashpot profile}. */
@Command(
    name = "profile",
    description = {
      "Shows where a fit or a path spends its time, how it scales, and what bounds it.",
      "Draws a flame graph, the speed-up of each phase, and a roofline. --seed also draws the folds."
    },
    footer = "  dashpot profile --rows 20000 --condition 10 --method restart --seconds 1")
public final class ProfileCommand extends FileOrGeneratedCommand {
  private static final String FLAME_GRAPH = "flame-graph.html";
  private static final String TABLES = "profile.txt";
  private static final String SCALING = "scaling";
  private static final String ROOFLINE = "roofline";
  // Beyond every cache a read's bandwidth no longer changes, so this much is enough: 1 GiB.
  private static final int MOST_DOUBLES = 1 << 27;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where the charts and the tables go. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of("dashpot-profile");

  @Option(
      names = "--seconds",
      paramLabel = "X",
      converter = Values.Positive.class,
      description = "How long to warm up, to sample, and to time each thread count. Default: 4.")
  double seconds = 4;

  @Option(
      names = "--event",
      paramLabel = "NAME",
      description = "An event of async-profiler: cpu (the default), wall, alloc, cycles...")
  String event = Sampler.CPU;

  @Option(names = "--json", description = "Print one JSON object in place of the text.")
  boolean json;

  @Mixin ChartOption charts = new ChartOption();
  @Mixin PathOptions path = new PathOptions();
  @Mixin MethodOptions method = new MethodOptions();
  @Mixin SolverOptions solving = new SolverOptions(1000);

  private final int cores = Runtime.getRuntime().availableProcessors();
  private final ThreadOption.Several threads;
  private final BiFunction<String, PrintWriter, Sampler> samplers;

  ProfileCommand() {
    this(new ThreadOption.Several(), Sampler::best);
  }

  ProfileCommand(ThreadOption.Several threads, BiFunction<String, PrintWriter, Sampler> samplers) {
    super(new ShapeOptions(200_000, 128, 1000), new DataOptions(threads));
    this.threads = threads;
    this.samplers = samplers;
  }

  @Override
  public Integer call() throws IOException {
    path.check(this::refuse);
    Solver solver = method.solver(solving, objective.isSmooth() && !path.hasL1(), err());
    if (threads.most() > cores) {
      warn("goes past the " + Numbers.count(cores, "core") + " of this machine", "--threads");
    }
    try (Sampler sampler = samplers.apply(event, err())) {
      profile(new PhasedFit(solver, path, seed()), sampler);
    }
    return ExitCode.OK;
  }

  private void profile(PhasedFit fit, Sampler sampler) throws IOException {
    long begun = System.nanoTime();
    Dataset read = path.isValidated() ? data("--seed") : data();
    double loading = (System.nanoTime() - begun) / 1e9;
    Problem problem = objective.problem(read, threads.most(), err());
    method.check(objective.settleLoss(read.suggestedLoss()));
    reading
        .inputs(file)
        .writesInto(folder, FLAME_GRAPH, TABLES, charts.file(SCALING), charts.file(ROOFLINE));

    err().println("Warming up...");
    PhasedFit.Outcome cold = fit.run(problem, phase -> {});
    Text.warn(err(), cold.warnings());
    Stacks stacks = sample(() -> fit.run(problem, phase -> {}), sampler);
    Matrix x = read.features();
    int cell = (reading.floats() ? Float.BYTES : Double.BYTES) + (x.isSparse() ? Integer.BYTES : 0);
    String loss = cold.fit().model().loss().id();
    var data = new Profile.Data(x.rows(), x.columns(), x.isSparse(), cell * x.storedCells(), loss);
    String status = cold.fit().result().status().id();
    var start = new Profile.Start(Machine.describe(), loading, cold.seconds(), status);
    var samples = new Profile.Samples(sampler.name(), event, stacks.total(), stacks.byClass());

    err().println("Timing the fit on each number of threads...");
    double[] sameSize = new double[(int) Math.min(MOST_DOUBLES, data.bytes() / Double.BYTES + 1)];
    Arrays.fill(sameSize, 1);
    double turn = Rounds.turnSeconds(seconds);
    var cases = threads.counts().stream().map(n -> Trial.turns(fit, problem, x, sameSize, n, turn));
    var timing = Profile.Timing.of(Rounds.warmAndInterleave(cases.toList(), seconds), data, cores);
    report(new Profile(data, start, samples, timing), stacks);
  }

  private Stacks sample(Runnable fit, Sampler sampler) throws IOException {
    // What runs once in a fit takes many fits to grow hot, and the compiler rests meanwhile.
    Rounds.repeat(fit, seconds);
    if (!WarmUp.untilCalm(fit, seconds)) {
      Text.warn(err(), List.of("the JVM is still warming up: raise --seconds to see warm fits"));
    }
    err().println("Sampling with " + sampler.name() + "...");
    Stacks stacks = sampler.sample(() -> Rounds.repeat(fit, seconds));
    if (stacks.total() == 0) {
      Text.warn(err(), List.of("no " + event + " event was sampled, so the flame graph is empty"));
    }
    return stacks;
  }

  private void report(Profile profile, Stacks stacks) throws IOException {
    String text = ProfileText.of(profile);
    out().print(json ? profile.json() + System.lineSeparator() : text);
    out().flush();
    OutputFile.write(folder.resolve(TABLES), bytes -> bytes.write(text.getBytes(UTF_8)));
    stacks.writeFlameGraph("Dashpot: " + event + " samples of a fit", folder.resolve(FLAME_GRAPH));
    Chart.saveGrid(
        ProfileCharts.scaling(profile.timing().phases()), 1, folder.resolve(charts.file(SCALING)));
    var rooflines = profile.timing().rooflines().stream().map(ProfileCharts::roofline).toList();
    Chart.saveGrid(rooflines, Math.min(2, rooflines.size()), folder.resolve(charts.file(ROOFLINE)));
    err().println("Wrote the charts to " + folder + ". Open " + FLAME_GRAPH + " in a browser.");
  }
}

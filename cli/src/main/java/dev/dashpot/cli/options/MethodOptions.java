package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Flags that choose one method and one mass. */
public final class MethodOptions implements FlagGroup {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "auto (the default), gd, heavy-ball, nesterov, nesterov-convex, triple-momentum, restart,"
              + " lbfgs, item, ogm, chebyshev or cg. With one plug-in, that is the default.")
  String method = "auto";

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--mass",
      paramLabel = "NAME",
      converter = Values.MassName.class,
      description =
          "identity, diagonal or full. Default: auto chooses, and a named method has identity.")
  MassKind mass = MassKind.AUTO;

  private MethodChoice choice = MethodChoice.AUTO;

  @Override
  public String heading() {
    return SolverOptions.HEADING;
  }

  /** The solver, once {@link SolverOptions#check} has passed it. */
  public Solver solver(SolverOptions solving, boolean smooth, PrintWriter err) throws IOException {
    choice = choice(solving.catalogue());
    solving.check(List.of(choice), smooth, err);
    return solving.solver(choice, mass, solving.onlySteps());
  }

  /**
   * Refuses the solver's method if it does not suit the loss, which is known only from the data.
   */
  public void check(Loss loss) {
    if (!choice.suits(loss)) {
      throw choice.refusal(loss);
    }
  }

  private MethodChoice choice(Catalogue methods) {
    if (command.commandLine().getParseResult().hasMatchedOption("--method")) {
      return methods.find(method);
    } else if (methods.plugins().size() > 1) {
      throw new UsageException("--plugin brings several schedules: choose one with --method");
    }
    return methods.plugins().isEmpty() ? MethodChoice.AUTO : methods.plugins().get(0);
  }
}

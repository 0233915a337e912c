package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Solver;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Option;

/** Flags that choose one method and one mass. */
public final class MethodOptions implements FlagGroup {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      converter = Values.MethodName.class,
      description =
          "auto (the default), gd, heavy-ball, nesterov, nesterov-convex, triple-momentum, restart"
              + " or lbfgs.")
  Method method = Method.AUTO;

  @Option(
      names = "--mass",
      paramLabel = "NAME",
      converter = Values.MassName.class,
      description =
          "identity, diagonal or full. Default: auto chooses, and a named method has identity.")
  MassKind mass = MassKind.AUTO;

  @Override
  public String heading() {
    return SolverOptions.HEADING;
  }

  /** The solver, once {@link SolverOptions#check} has passed it. */
  public Solver solver(SolverOptions solving, boolean smooth, PrintWriter err) {
    solving.check(List.of(method), smooth, err);
    return solving.solver(method, mass);
  }
}

package dev.dashpot.cli.options;

import dev.dashpot.cli.console.UsageException;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What --method can name.
 *
 * @param schedule null for auto, lbfgs and cg
 * @param builtIn false for a plug-in's
 */
public record MethodChoice(String id, @Nullable Schedule schedule, boolean builtIn) {
  public static final MethodChoice AUTO = new MethodChoice(Method.AUTO.id(), null, true);
  private static final String CG = "cg";

  /** The built-in names: the constants of {@link Method}, and then the others. */
  public static List<String> ids() {
    List<String> ids = new ArrayList<>();
    for (Method method : Method.values()) {
      ids.add(method.id());
    }
    ids.addAll(List.of("item", "ogm", "chebyshev", CG));
    return ids;
  }

  /** Takes one of {@link #ids}. */
  public static MethodChoice builtIn(String id) {
    boolean scheduled = !List.of(AUTO.id, Method.LBFGS.id(), CG).contains(id);
    return new MethodChoice(id, scheduled ? Schedule.of(id) : null, true);
  }

  /** The solver, with this method. */
  public Solver select(Solver solver) {
    if (schedule != null) {
      return solver.withSchedule(schedule);
    }
    return id.equals(CG) ? solver.withConjugateGradients() : solver.withMethod(Method.of(id));
  }

  public boolean isAuto() {
    return builtIn && id.equals(AUTO.id);
  }

  public boolean is(Method method) {
    return builtIn && id.equals(method.id());
  }

  /** Whether it can handle an l1 penalty and bounds. */
  public boolean isProximal() {
    return schedule == null ? isAuto() : schedule.hasProximalForm();
  }

  public boolean suits(Loss loss) {
    return loss == Loss.SQUARED || !(builtIn && id.equals(CG));
  }

  /** What to throw where it does not suit the loss. */
  public UsageException refusal(Loss loss) {
    return new UsageException(
        "--method " + id + " solves only least squares, and the loss is " + loss.id());
  }

  boolean hasTimeStep() {
    return is(Method.NESTEROV) || is(Method.NESTEROV_CONVEX);
  }

  /** Whether it takes --step-size and --momentum. */
  boolean isTunable() {
    return is(Method.GD) || is(Method.HEAVY_BALL) || is(Method.NESTEROV);
  }

  boolean heedsLipschitz() {
    return schedule != null;
  }

  boolean heedsMu() {
    return schedule != null && schedule.needsMu();
  }
}

package dev.dashpot.solver.schedules;

import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.internal.Checks;
import java.util.List;

/** The built-in schedules. */
public final class Schedules {
  public static final List<Schedule> ALL =
      List.of(
          new GradientDescent(),
          new HeavyBall(),
          new Nesterov(1),
          new NesterovConvex(1),
          new TripleMomentum(),
          new Restart(),
          new Item(),
          new Ogm(),
          new Chebyshev());

  private Schedules() {}

  public static Schedule named(String name) {
    for (Schedule schedule : ALL) {
      if (schedule.name().equals(name)) {
        return schedule;
      }
    }
    String all = String.join(", ", ALL.stream().map(Schedule::name).toList());
    throw Checks.refusal("unknown schedule '%s': choose from %s", name, all);
  }
}

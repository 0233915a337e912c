package dev.dashpot.solver.internal;

import java.util.Arrays;
import java.util.Locale;

/** The spelling of enum constants on a command line and in JSON. */
public final class Names {
  private Names() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E find(String what, E[] constants, String id) {
    for (E constant : constants) {
      if (of(constant).equals(id)) {
        return constant;
      }
    }
    String all = String.join(", ", Arrays.stream(constants).map(Names::of).toList());
    throw Checks.refusal("unknown %s '%s': choose from %s", what, id, all);
  }
}

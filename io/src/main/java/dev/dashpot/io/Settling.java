package dev.dashpot.io;

import dev.dashpot.io.bytes.Origin;
import dev.dashpot.io.bytes.Spool;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.rows.Loaded;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads a source again and again, each time under the flags that the last reading asked for. So one
 * refusal can list all that needs a decision, and a decision does just what its flags would.
 */
final class Settling {
  private final Origin origin;
  private final List<Decision> taken = new ArrayList<>();
  private final Set<String> flags = new HashSet<>();
  private Options options;

  private Settling(Origin origin, Options options) {
    this.origin = origin;
    this.options = options;
  }

  static Dataset read(Origin origin, Options options) throws IOException {
    if (!options.auto) {
      return new Settling(origin, options).readOrRefuse();
    }
    if (origin.regularFile() != null) {
      return new Settling(origin, options).decide();
    }
    try (Spool spool = new Spool(origin)) {
      return new Settling(spool.origin(), options).decide();
    }
  }

  private Dataset readOrRefuse() throws IOException {
    Loaded loaded = readSettled(origin.regularFile() != null);
    if (!taken.isEmpty()) {
      throw new DataException(taken);
    }
    return new Dataset(loaded, List.of());
  }

  /** Takes what is merely advisable too, unless that leaves nothing to fit. */
  private Dataset decide() throws IOException {
    Loaded loaded = readSettled(true);
    Options sound = options;
    List<Decision> needed = List.copyOf(taken);
    if (!take(loaded.report().suggestions())) {
      return new Dataset(loaded, taken);
    }
    // The next reading needs the memory.
    loaded = null;
    try {
      return decide();
    } catch (DataException nothingLeft) {
      return new Dataset(readOnce(sound), needed);
    }
  }

  private Loaded readOnce(Options settings) throws IOException {
    try {
      return Formats.read(origin, settings);
    } catch (OutOfMemoryError e) {
      String advice = settings.floats ? "" : ", or halve the need with --float";
      throw new DataException(Limits.pastHeap(origin.name()) + advice, e);
    }
  }

  /** Reads, taking each decision that stands in the way. */
  private Loaded readSettled(boolean repeatable) throws IOException {
    while (true) {
      try {
        return readOnce(options);
      } catch (DataException refusal) {
        List<Decision> open = refusal.decisions();
        if (open.isEmpty() && taken.isEmpty()) {
          throw refusal;
        }
        List<Decision> all = new ArrayList<>(taken);
        if (!open.isEmpty() && open.stream().noneMatch(this::isSpent) && repeatable) {
          take(open);
          continue;
        }
        for (Decision decision : open) {
          all.add(
              isSpent(decision)
                  ? new Decision(decision.cause(), decision.advice(), List.of())
                  : decision);
        }
        if (open.isEmpty()) {
          all.add(new Decision(String.valueOf(refusal.getMessage()), "", List.of()));
        }
        throw new DataException(all);
      }
    }
  }

  /** Whether the decision has no flag that is still untried. */
  private boolean isSpent(Decision decision) {
    return flags.containsAll(decision.flags());
  }

  /** Returns whether any flag was new. */
  private boolean take(List<Decision> decisions) {
    int before = taken.size();
    for (Decision decision : decisions) {
      List<String> fresh = decision.flags().stream().filter(flags::add).toList();
      if (!fresh.isEmpty() || !options.auto) {
        options = options.with(fresh);
        taken.add(decision);
      }
    }
    return taken.size() > before;
  }
}

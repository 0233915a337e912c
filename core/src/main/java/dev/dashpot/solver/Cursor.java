package dev.dashpot.solver;

import dev.dashpot.solver.internal.Checks;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a schedule's sequence by index. It holds the last two elements, and starts again for an
 * earlier one.
 */
final class Cursor<T> {
  private final Supplier<Iterator<T>> source;
  private final String what;
  private final Schedule owner;
  private Iterator<T> rest = Collections.emptyIterator();
  private long taken = Long.MAX_VALUE;
  private @Nullable T last;
  private @Nullable T beforeLast;

  Cursor(Supplier<Iterator<T>> source, String what, Schedule owner) {
    this.owner = owner;
    this.source = source;
    this.what = what;
  }

  /** Returns element k, or null if the sequence ends before it. */
  synchronized @Nullable T at(long k) {
    if (k < taken - 2) {
      rest = present(source.get());
      taken = 0;
    }
    for (; taken <= k && rest.hasNext(); taken++) {
      T next = present(rest.next());
      beforeLast = last;
      last = next;
    }
    return k == taken - 1 ? last : k == taken - 2 ? beforeLast : null;
  }

  private <V> V present(@Nullable V value) {
    if (value == null) {
      throw Checks.refusal("the schedule %s gives null for its %s", owner.name(), what);
    }
    return value;
  }
}

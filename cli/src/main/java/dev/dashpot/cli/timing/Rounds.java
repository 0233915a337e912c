package dev.dashpot.cli.timing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The timing loop of the commands. Cases take turns, round after round, so that a machine which
 * slows down or speeds up does so for all alike.
 */
public final class Rounds {
  // Fewer rounds give no interval of any use, and more narrow it only slowly.
  private static final int LEAST_ROUNDS = 3;
  private static final int ENOUGH_ROUNDS = 12;

  private Rounds() {}

  /** How long a turn should be if each case has so many seconds in all. */
  public static double turnSeconds(double seconds) {
    return seconds / ENOUGH_ROUNDS;
  }

  /**
   * Warms up for at most so many seconds, then interleaves all cases for about as long each, and
   * for enough rounds for an interval.
   */
  public static <T> List<List<T>> warmAndInterleave(List<Supplier<T>> cases, double seconds) {
    WarmUp.untilCalm(() -> interleave(cases, Supplier::get, turns -> false), seconds);
    long start = System.nanoTime();
    return interleave(
        cases,
        Supplier::get,
        turns ->
            turns.size() < LEAST_ROUNDS
                || (System.nanoTime() - start) / 1e9 < seconds * cases.size());
  }

  /**
   * Gives each case one turn in each round, for as long as it wants more.
   *
   * @param turn runs a case once, and returns what it measured
   * @param wantsMore sees a case's turns so far, of which there is at least one.
   * @return each case's turns, in the order of the cases
   */
  public static <C, T> List<List<T>> interleave(
      List<C> cases, Function<C, T> turn, Predicate<List<T>> wantsMore) {
    List<List<T>> turns = new ArrayList<>();
    cases.forEach(unused -> turns.add(new ArrayList<>()));
    List<Integer> running = IntStream.range(0, cases.size()).boxed().toList();
    while (!running.isEmpty()) {
      running.forEach(index -> turns.get(index).add(turn.apply(cases.get(index))));
      running = running.stream().filter(index -> wantsMore.test(turns.get(index))).toList();
    }
    return turns;
  }

  /** Calls once, and again until so many seconds are over. Returns the mean seconds of a call. */
  public static double repeat(Runnable call, double seconds) {
    long start = System.nanoTime();
    long calls = 0;
    double spent;
    do {
      call.run();
      calls++;
      spent = (System.nanoTime() - start) / 1e9;
    } while (spent < seconds);
    return spent / calls;
  }

  /** The turn of median cost; of an even number, the cheaper of the middle two. */
  public static <T> T median(List<T> turns, ToDoubleFunction<T> cost) {
    return turns.stream()
        .sorted(Comparator.comparingDouble(cost))
        .toList()
        .get((turns.size() - 1) / 2);
  }
}

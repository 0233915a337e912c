package dev.dashpot.bench.run;

import dev.dashpot.bench.jmh.Jvm;
import dev.dashpot.bench.jmh.LiblinearBenchmark;
import dev.dashpot.bench.jmh.PassBenchmark;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * One thing to time.
 *
 * @param benchmark the simple name of a JMH benchmark's class
 * @param params JMH's parameters, where they are not to be left at their defaults; {@link #JDK};
 *     {@link #CALL}
 */
public record Case(String benchmark, Map<String, String> params) {
  /** The feature release of another JDK to run on. It is no parameter of a benchmark. */
  public static final String JDK = "jdk";

  /** As "first", the case is one call in a new JVM. It is no parameter of a benchmark either. */
  public static final String CALL = "call";

  /** The data of a mapped file. It may be larger than the heap, so the peers sit out. */
  public static final String MAPPED = "mapped";

  public Case {
    params = Collections.unmodifiableMap(new TreeMap<>(params));
  }

  /** A pass over generated rows, with logistic loss. */
  public static Case pass(String data, int rows, int columns, int threads) {
    return new Case(PassBenchmark.class.getSimpleName(), Map.of("data", data, "loss", "logistic"))
        .with("rows", rows)
        .with("columns", columns)
        .with("threads", threads);
  }

  /** The same parameters, for another benchmark. */
  public Case as(Class<? extends Jvm> other) {
    return new Case(other.getSimpleName(), params);
  }

  public Case with(String name, Object value) {
    Map<String, String> more = new TreeMap<>(params);
    more.put(name, value.toString());
    return new Case(benchmark, more);
  }

  /** A parameter's value, or "" if it is left at its default. */
  public String get(String name) {
    return params.getOrDefault(name, "");
  }

  /** Whether the code is Dashpot's, and on the running JDK. */
  public boolean isOurs() {
    return get("peer").isEmpty()
        && !get("sweeps").equals("separate")
        && !get("by").equals("nd4j")
        && !get("scorer").equals("plain")
        && get(JDK).isEmpty()
        && !benchmark.equals(LiblinearBenchmark.class.getSimpleName());
  }

  public boolean suitsPeers() {
    return !get("data").equals(MAPPED);
  }

  public boolean isSparse() {
    return get("data").equals("sparse");
  }

  /** The rows, for people to read, as in "dense, 500,000 × 128". */
  public String rows() {
    return String.format(
        Locale.ROOT,
        "%s, %,d × %,d",
        get("file").isEmpty() ? get("data") : "file",
        Integer.parseInt(get("rows")),
        Integer.parseInt(get("columns")));
  }

  /** The rows and the loss. */
  public String problem() {
    return rows() + ", " + get("loss");
  }
}

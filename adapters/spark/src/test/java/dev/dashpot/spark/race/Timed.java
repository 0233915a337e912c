package dev.dashpot.spark.race;

import dev.dashpot.spark.Cluster;
import java.util.function.Supplier;

/** What a call returned, with its time and the Spark jobs that it ran. */
record Timed<T>(T value, double seconds, int jobs) {
  static <T> Timed<T> of(Supplier<T> call) {
    int jobsBefore = Cluster.jobsSoFar();
    long start = System.nanoTime();
    T value = call.get();
    double seconds = (System.nanoTime() - start) / 1e9;
    Timed<T> timed = new Timed<>(value, seconds, Cluster.jobsSoFar() - jobsBefore);
    System.err.println(Race.format("%.2f s, %d jobs", seconds, timed.jobs));
    return timed;
  }
}

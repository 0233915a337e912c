package dev.dashpot.spark;

import java.util.concurrent.CompletableFuture;

/** Frees what a fit holds in Spark, also when the fit ends because its thread was interrupted. */
final class Cleanup {
  private Cleanup() {}

  /**
   * Spark frees data by asking its block manager and waiting, and gives up half way if the thread
   * is interrupted. So another thread asks, and this one waits for it and keeps its flag.
   */
  static void uninterruptibly(Runnable release) {
    CompletableFuture.runAsync(release, task -> new Thread(task, "dashpot-cleanup").start()).join();
  }
}

package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.linear.Platform;

/** Does on a spare processor, while the flags are parsed, what every fit will need done once. */
public final class HeadStart extends Thread {
  private HeadStart() {
    super("dashpot-head-start");
    setDaemon(true);
  }

  public static void begin() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      new HeadStart().start();
    }
  }

  @Override
  public void run() {
    // The first reads the JVM's flags, and the second sets up formatting.
    Platform.kernel();
    Numbers.passes(0);
  }
}

package dev.dashpot.io.common;

/** What the readers refuse. docs/files.md states the same figures. */
public final class Limits {
  public static final int LINE_BYTES = 64 << 20;
  public static final int COLUMNS = 1_000_000;
  public static final int INDEX = 100_000_000;
  public static final int ROWS = 2_000_000_000;

  /** Also keeps a category's code exact in a float. */
  public static final int CATEGORIES = 1_000_000;

  public static final int MODEL_NESTING = 32;

  /**
   * Compressed data may expand so many times in a stretch. gzip reaches 1032, on one byte repeated.
   */
  public static final int EXPANSION = 1_100;

  public static final int STRETCH_BYTES = 16 << 20;

  /** Text that compresses this well must give a row every so often, which the longest line does. */
  public static final int IDLE_EXPANSION = 100;

  public static final int IDLE_BYTES = LINE_BYTES + LINE_BYTES / 8;

  private Limits() {}

  public static String pastHeap(String what) {
    return what
        + " does not fit in the Java heap of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB. Give Java more, as in JAVA_OPTS=-Xmx16g";
  }
}

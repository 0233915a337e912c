package dev.dashpot.io.cells;

import dev.dashpot.io.common.MissingWords;

/** A cell among a table's first rows, from which its layout and its columns' kinds are found. */
public record Cell(String text, boolean quoted, Content content) {
  /** A long holds any number of so many digits. */
  private static final int LONG_DIGITS = 18;

  /** What a cell holds. */
  public enum Content {
    MISSING,
    NUMBER,
    WORD
  }

  public static Cell of(String text, boolean quoted, MissingWords missing) {
    Content content = Content.MISSING;
    if (!missing.has(text)) {
      content = Numeral.parse(text, '\0') != null ? Content.NUMBER : Content.WORD;
    }
    return new Cell(text, quoted, content);
  }

  public boolean isNumber() {
    return content == Content.NUMBER;
  }

  public boolean isWord() {
    return content == Content.WORD;
  }

  /** The value of a cell that is nothing but digits, or -1. */
  public long digits() {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return -1;
      }
    }
    return text.isEmpty() || text.length() > LONG_DIGITS ? -1 : Long.parseLong(text);
  }
}

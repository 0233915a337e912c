package dev.dashpot.formats;

import dev.dashpot.io.common.Texts;
import org.jspecify.annotations.Nullable;

/** Some cells of one column. Each is a number, a text, both, or neither if it is missing. */
final class Cells {
  /** NaN where there is no number. */
  final double[] numbers;

  /** Made when the first text comes, which in most columns of numbers is never. */
  private @Nullable String @Nullable [] texts;

  Cells(int capacity) {
    numbers = new double[capacity];
  }

  void set(int at, double number, @Nullable String text) {
    numbers[at] = number;
    if (texts == null && text != null) {
      texts = new String[numbers.length];
    }
    if (texts != null) {
      texts[at] = text;
    }
  }

  boolean hasTexts() {
    return texts != null;
  }

  void copy(int at, Cells source, int from) {
    set(at, source.numbers[from], source.texts == null ? null : source.texts[from]);
  }

  /** The cell as CSV would hold it. */
  String text(int at) {
    String text = texts == null ? null : texts[at];
    if (text != null) {
      return text;
    }
    double number = numbers[at];
    // Whole numbers keep all their digits, as codes must.
    return Double.isNaN(number)
        ? ""
        : number != 0 && number == (double) (long) number && Math.abs(number) < 0x1p53
            ? Long.toString((long) number)
            : Texts.number(number);
  }
}

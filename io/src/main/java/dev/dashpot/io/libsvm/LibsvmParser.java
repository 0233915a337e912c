package dev.dashpot.io.libsvm;

import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.SparseRows;
import dev.dashpot.io.text.Bytes;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.ChunkParser;
import dev.dashpot.io.text.NumberScanner;
import java.util.Arrays;

/** Parses chunks of lines of the form {@code label [qid:n] index:value ... [# comment]}. */
final class LibsvmParser implements ChunkParser {
  /** The rows of the last chunk, sorted, without zeros, under the indices of the file. */
  final SparseRows rows = new SparseRows();

  /** NaN where a line has no label. */
  double[] labels = new double[64];

  int lowestIndex;
  int highestIndex;

  /** The line of the chunk on which the highest index stands. */
  int highestIndexLine;

  private final NumberScanner numbers = new NumberScanner();
  private final boolean needsLabels;
  private final double largest;
  private byte[] bytes = new byte[0];
  private int line;
  private int lineStart;

  LibsvmParser(boolean needsLabels, boolean floats) {
    this.needsLabels = needsLabels;
    this.largest = floats ? Float.MAX_VALUE : Double.MAX_VALUE;
  }

  @Override
  public int parse(Chunk chunk) throws LineError {
    bytes = chunk.bytes;
    rows.clear();
    lowestIndex = Integer.MAX_VALUE;
    highestIndex = -1;
    line = 0;
    for (lineStart = 0; lineStart < chunk.length; line++) {
      int at = skipBlanks(lineStart);
      if (!endsLine(bytes[at])) {
        at = parsePairs(parseLabel(at));
      }
      lineStart = Bytes.nextLine(bytes, Bytes.lineEnd(bytes, at));
    }
    return line;
  }

  private int parseLabel(int start) throws LineError {
    if (rows.rows == labels.length) {
      labels = Arrays.copyOf(labels, 2 * labels.length);
    }
    int end = numbers.scan(bytes, start);
    if (end >= 0 && bytes[end] == ':' && !needsLabels) {
      labels[rows.rows] = Double.NaN;
      return start;
    }
    if (end < 0 || !endsWord(bytes[end]) || Double.isInfinite(numbers.value)) {
      String word = word(start);
      throw error(
          start,
          word.contains(":")
              ? "the line has no label before " + Texts.quote(word)
              : "the label " + Texts.quote(word) + " is not one finite number");
    }
    labels[rows.rows] = numbers.value;
    int at = skipBlanks(end);
    return bytes[at] == 'q' && word(at).startsWith("qid:") ? skipBlanks(wordEnd(at)) : at;
  }

  private int parsePairs(int from) throws LineError {
    byte[] text = bytes;
    int previous = -1;
    boolean sorted = true;
    boolean hasZero = false;
    int at = from;
    while (!endsLine(text[at])) {
      int start = at;
      long index = 0;
      at += text[at] == '+' ? 1 : 0;
      int digits = at;
      for (; Bytes.isDigit(text[at]) && index <= Limits.INDEX; at++) {
        index = 10 * index + (text[at] - '0');
      }
      boolean hasIndex = text[at] == ':' && at > digits && index <= Limits.INDEX;
      at = hasIndex ? numbers.scan(text, at + 1) : -1;
      double value = numbers.value;
      if (at < 0 || !endsWord(text[at]) || Math.abs(value) > largest) {
        throw badPair(start, index);
      }
      sorted &= index > previous;
      hasZero |= value == 0;
      previous = (int) index;
      rows.add(previous, value);
      at = skipBlanks(at);
    }
    endRow(from, sorted, hasZero);
    return at;
  }

  private void endRow(int pairsStart, boolean sorted, boolean hasZero) throws LineError {
    int first = rows.starts[rows.rows];
    if (!sorted) {
      sort(first, pairsStart);
    }
    if (rows.size > first) {
      lowestIndex = Math.min(lowestIndex, rows.indices[first]);
      if (rows.indices[rows.size - 1] > highestIndex) {
        highestIndex = rows.indices[rows.size - 1];
        highestIndexLine = line;
      }
    }
    if (hasZero) {
      int kept = first;
      for (int k = first; k < rows.size; k++) {
        rows.indices[kept] = rows.indices[k];
        rows.values[kept] = rows.values[k];
        kept += rows.values[k] != 0 ? 1 : 0;
      }
      rows.size = kept;
    }
    rows.endRow();
  }

  private void sort(int first, int pairsStart) throws LineError {
    long[] order = new long[rows.size - first];
    for (int i = 0; i < order.length; i++) {
      order[i] = ((long) rows.indices[first + i] << 32) | i;
    }
    Arrays.sort(order);
    double[] values = Arrays.copyOfRange(rows.values, first, rows.size);
    for (int i = 0; i < order.length; i++) {
      int index = (int) (order[i] >>> 32);
      if (i > 0 && index == rows.indices[first + i - 1]) {
        int at = pairsStart;
        for (int passed = 0; passed < (int) order[i]; passed++) {
          at = skipBlanks(wordEnd(at));
        }
        throw error(at, "index " + index + " stands twice on the line");
      }
      rows.indices[first + i] = index;
      rows.values[first + i] = values[(int) order[i]];
    }
  }

  private LineError badPair(int start, long index) {
    String word = word(start);
    int colon = word.indexOf(':');
    String problem;
    if (colon < 0) {
      problem = " is not of the form index:value";
    } else if (index > Limits.INDEX) {
      problem = " has an index past the limit of " + Limits.INDEX + ". Renumber the features";
    } else if (!word.substring(0, colon).matches("\\+?\\d++")) {
      problem = " does not begin with an index, which is a whole number from 0";
    } else if (colon == word.length() - 1) {
      problem = " has no value";
    } else if (word.indexOf(',') >= 0) {
      problem = " has a comma, but numbers in LIBSVM have a decimal point";
    } else if (numbers.scan(bytes, start + colon + 1) == wordEnd(start)) {
      problem = " is too large for a " + (Double.isFinite(numbers.value) ? "float" : "double");
    } else {
      problem = " has a value that is not a finite number";
    }
    return error(start, Texts.quote(word) + problem);
  }

  private LineError error(int at, String problem) {
    return new LineError(line, "column " + (at - lineStart + 1), problem);
  }

  private String word(int start) {
    return Texts.decode(bytes, start, wordEnd(start));
  }

  private int wordEnd(int start) {
    int at = start;
    while (!endsWord(bytes[at])) {
      at++;
    }
    return at;
  }

  private int skipBlanks(int from) {
    int at = from;
    while (Bytes.isBlank(bytes[at])) {
      at++;
    }
    return at;
  }

  private static boolean endsWord(int b) {
    return Bytes.isBlank(b) || endsLine(b);
  }

  private static boolean endsLine(int b) {
    return b <= '#' && (Bytes.isLineEnd(b) || b == '#');
  }
}

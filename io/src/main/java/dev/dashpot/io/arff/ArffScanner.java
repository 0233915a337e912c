package dev.dashpot.io.arff;

import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Texts;

/** Cuts one line of ARFF into values, which may stand in single or double quotes. */
final class ArffScanner {
  private final String text;
  private final int line;
  private int at;

  /** Whether the last value stood in quotes. */
  boolean quoted;

  /** The line's number is counted within its chunk. */
  ArffScanner(String text, int line) {
    this.text = text;
    this.line = line;
  }

  /** Whether only blanks or a comment are left. */
  boolean isAtEnd() {
    return peek() == '%';
  }

  /** Passes the sign, if it comes next. */
  boolean take(char sign) {
    boolean found = peek() == sign;
    at += found ? 1 : 0;
    return found;
  }

  /** The next value. Without quotes, it ends at one of these signs, or at a comment. */
  String value(String ends) throws LineError {
    char quote = peek();
    quoted = quote == '\'' || quote == '"';
    if (quoted) {
      return Texts.clean(unquote(quote));
    }
    int start = at;
    while (at < text.length() && ends.indexOf(text.charAt(at)) < 0 && !opensComment()) {
      at++;
    }
    return Texts.clean(text.substring(start, at));
  }

  /** A percent sign right after a value is part of it. */
  private boolean opensComment() {
    return text.charAt(at) == '%' && (at == 0 || text.charAt(at - 1) <= ' ');
  }

  private String unquote(char quote) throws LineError {
    StringBuilder value = new StringBuilder();
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == quote) {
        at++;
        return value.toString();
      }
      if (c == '\\' && at + 1 < text.length()) {
        c = text.charAt(++at);
        c = c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
      }
      value.append(c);
    }
    throw error("a quote opens here and is not closed");
  }

  LineError error(String problem) {
    return new LineError(line, "", problem);
  }

  /** The next sign that is no blank. The line's end reads as a comment. */
  private char peek() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at < text.length() ? text.charAt(at) : '%';
  }
}

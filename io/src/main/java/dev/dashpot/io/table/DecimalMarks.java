package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Decision;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a whole file to one decimal mark, from what each chunk has seen. */
public final class DecimalMarks {
  /** A cell with a mark, on a line counted within its chunk. */
  public record Sighting(int line, Place place, String text, char mark, boolean certain) {}

  private static final String ADVICE = "Settle it with --decimal point or --decimal comma";

  private final Outline.Form form;
  private final Report report;
  private @Nullable Sighting first;
  private long firstLine;
  private boolean certain;

  DecimalMarks(Outline.Form form, Report report) {
    this.form = form;
    this.report = report;
  }

  static String name(char mark) {
    return mark == ',' ? "comma" : "point";
  }

  /**
   * Where a mark may group thousands, it does: whole thousands are commoner than three decimals.
   */
  static Decision doubt(Outline.Form form, long line, Place place, String text) {
    return new Decision(
        form.at(line, place) + Texts.quote(text) + " may have three decimals or be thousands",
        ADVICE,
        List.of("--decimal=" + name(form.pointsMayGroup() ? ',' : '.')));
  }

  void add(ParsedRows rows) throws DataException {
    for (Sighting next : rows.sightings) {
      if (first == null) {
        first = next;
        firstLine = rows.firstLine + next.line();
      } else if (next.mark() != first.mark()) {
        throw new DataException(List.of(conflict(first, next, rows.firstLine + next.line())));
      }
      certain |= next.certain();
    }
  }

  private Decision conflict(Sighting first, Sighting next, long line) {
    char mark = certain ? first.mark() : next.mark();
    return new Decision(
        form.at(line, next.place())
            + Texts.quote(next.text())
            + " and "
            + Texts.quote(first.text())
            + " on "
            + form.step()
            + " "
            + firstLine
            + " differ in their decimal mark",
        "If one sign groups thousands, name the other with --decimal",
        certain == next.certain() ? List.of() : List.of("--decimal=" + name(mark)));
  }

  /** Where every mark had three digits after it, it may have grouped thousands. */
  List<Decision> doubts() {
    if (first == null || certain) {
      return List.of();
    }
    if (!form.pointsMayGroup()) {
      return List.of(doubt(form, firstLine, first.place(), first.text()));
    }
    report.warn(
        first.place().describe()
            + ": "
            + Texts.quote(first.text())
            + " was read as having three decimals, but may be thousands. "
            + ADVICE);
    return List.of();
  }

  /** Whether a cell has shown beyond doubt that the mark is a point. */
  boolean isPoint() {
    return first != null && certain && first.mark() == '.';
  }

  boolean isComma() {
    return first != null && first.mark() == ',';
  }
}

package dev.dashpot.io.common;

import dev.dashpot.io.Decision;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a reading has to tell: notes for its one-line summary, warnings, and suggestions. */
public final class Report {
  private static final int MOST_WARNINGS = 20;

  private final List<String> notes = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private final List<Decision> suggestions = new ArrayList<>();

  public Report copy() {
    Report copy = new Report();
    copy.notes.addAll(notes);
    copy.warnings.addAll(warnings);
    return copy;
  }

  public void note(String note) {
    notes.add(note);
  }

  /** Notes the items after a heading, if there are any. */
  public void note(String heading, List<String> items) {
    if (!items.isEmpty()) {
      notes.add(heading + " " + Texts.list(items));
    }
  }

  /** Notes why there are fewer rows than lines. */
  public void noteLines(long comments, long multilineRows) {
    if (comments > 0) {
      note("skipped " + Texts.count(comments, "comment"));
    }
    if (multilineRows > 0) {
      note(Texts.count(multilineRows, "row") + " with a line end inside quotes");
    }
  }

  public void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    }
  }

  public void warnOfEncoding() {
    warn("some text is not UTF-8 and was read as Windows-1252. If it looks wrong, use --encoding");
  }

  public void warnOfTotals(String where) {
    warn(where + "this looks like a row of totals, but was read as data");
  }

  /** Records what is advisable, though the table can be read without it. */
  public void suggest(Decision decision) {
    suggestions.add(decision);
  }

  public List<Decision> suggestions() {
    return List.copyOf(suggestions);
  }

  public String summary(String opening) {
    return notes.isEmpty() ? opening : opening + "; " + String.join("; ", notes);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}

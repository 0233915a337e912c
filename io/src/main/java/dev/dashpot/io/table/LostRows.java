package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Decision;
import dev.dashpot.io.Missing;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import java.util.List;

/** Accounts for the rows that missing cells have cost. */
record LostRows(Outline outline, Options options, Roles roles, Gathered gathered) {
  /** A fit on fewer than one row in so many is refused, unless it was asked for. */
  private static final int REMNANT = 10;

  /** To lose more than one row in so many draws a warning. */
  private static final int NOTABLE = 4;

  void account(int kept) throws DataException {
    long rows = gathered.rows;
    if (kept == rows) {
      return;
    }
    String cause =
        (kept == 0
                ? "every row has"
                : (rows - kept) + " of " + rows + (rows - kept == 1 ? " rows has" : " rows have"))
            + " a missing cell, most often in "
            + mostMissing().place().describe();
    boolean mayKeepMore = kept < rows - gathered.unlabelled;
    boolean undecided = options.missing == null && (kept > 0 || mayKeepMore);
    Decision decision =
        new Decision(
            outline.form().file() + ": " + cause,
            remedy() + (undecided && kept > 0 ? ". To fit the rest, use --missing drop" : ""),
            undecided
                ? List.of("--missing=" + (mayKeepMore ? Missing.LEVEL : Missing.DROP).id())
                : List.of());
    if (kept == 0 || (undecided && (long) REMNANT * kept < rows)) {
      throw new DataException(List.of(decision));
    }
    Report report = outline.report();
    report.note("dropped " + Texts.count(rows - kept, "row") + " with a missing cell");
    if (rows - kept > rows / NOTABLE) {
      report.warn(cause + ". " + remedy());
    }
    if (undecided && mayKeepMore) {
      report.suggest(decision);
    }
  }

  /** The column that costs the most rows. */
  private Column mostMissing() {
    Column worst = roles.label;
    for (Column column : roles.columns) {
      long count = gathered.missing[column.place().position()];
      boolean harmless =
          roles.isFeature(column) && (count == gathered.rows || options.fillsMissing());
      worst = !harmless && count > gathered.missing[worst.place().position()] ? column : worst;
    }
    return worst;
  }

  private String remedy() {
    Column worst = mostMissing();
    if (roles.isFeature(worst)) {
      return "Use --missing level, --missing impute or " + worst.place().asValueOf("--drop");
    }
    return roles.isLabel(worst)
        ? "That is the label: choose another with --label"
        : "A weight or an offset cannot be imputed";
  }
}

package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Figure;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import java.util.Locale;

/** Figures as the text of a table's cell. */
public final class Cells {
  /** Stands for a number that is not known. */
  public static final String NONE = "–";

  private Cells() {}

  /** Such as "14.2 ms ± 3%", with † if unsteady; or "&gt; 4 s" for a run that was capped. */
  public static String time(Figure figure) {
    String time = figure.isTimed() || figure.isCapped() ? duration(figure.seconds()) : NONE;
    return switch (figure.ending()) {
      case TIMED ->
          time + plusOrMinus(figure.error() / figure.seconds()) + (figure.isUnsteady() ? " †" : "");
      case CAPPED -> "> " + time;
      case FAILED -> "failed";
      case ABSENT -> time;
    };
  }

  public static String duration(double seconds) {
    if (!Double.isFinite(seconds)) {
      return NONE;
    }
    return seconds < 1e-6
        ? number(seconds * 1e9) + " ns"
        : Numbers.duration(seconds).replace("us", "µs");
  }

  public static String passes(Figure figure) {
    if (!(figure.passes() > 0)) {
      return NONE;
    }
    String passes =
        figure.passes() < 100 ? Numbers.passes(figure.passes()) : whole(figure.passes());
    return figure.isCapped() ? "> " + passes : passes;
  }

  public static String number(double value) {
    return Double.isFinite(value) ? Numbers.rounded(value, 3) : NONE;
  }

  public static String whole(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%,.0f", value) : NONE;
  }

  /** Such as "2.41×". */
  public static String factor(double ratio) {
    return Double.isFinite(ratio) ? number(ratio) + "×" : NONE;
  }

  /** Such as "2.41× ± 5%". */
  public static String factor(Ratio ratio) {
    return factor(ratio.value()) + plusOrMinus(ratio.error());
  }

  private static String plusOrMinus(double share) {
    return Double.isFinite(share) ? " ± " + (int) Math.ceil(100 * share) + "%" : "";
  }

  /** Such as "83%". */
  public static String share(double ratio) {
    return Double.isFinite(ratio) ? whole(100 * ratio) + "%" : NONE;
  }

  /** Keeps any text from being read as Markdown or HTML. */
  static String escaped(String text) {
    return Text.oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&]", "\\\\$0");
  }
}

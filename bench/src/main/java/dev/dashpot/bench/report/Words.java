package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Interval;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import java.util.Locale;

/** Figures as text. */
public final class Words {
  /** Stands for a number that is not known. */
  public static final String NONE = "–";

  private Words() {}

  /** Such as "14.2 ms ± 3%"; or "&gt; 4 s" for a run that was stopped. */
  public static String time(Figure figure) {
    if (!figure.failure().isEmpty()) {
      return "failed";
    }
    return figure.isStopped() ? "> " + duration(figure.time().value()) : time(figure.time());
  }

  public static String time(Interval seconds) {
    double share = seconds.high() / seconds.value() - 1;
    return duration(seconds.value())
        + (Double.isFinite(share) ? " ± " + (int) Math.ceil(100 * share) + "%" : "");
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
    double passes = figure.passes();
    if (!(passes > 0)) {
      return NONE;
    }
    return (figure.isStopped() ? "> " : "")
        + (passes < 100 ? Numbers.passes(passes) : whole(passes));
  }

  public static String number(double value) {
    return Double.isFinite(value) ? Numbers.rounded(value, 3) : NONE;
  }

  public static String whole(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%,.0f", value) : NONE;
  }

  /** Such as "2.41× (2.2 to 2.65)". */
  public static String factor(Interval ratio) {
    if (!Double.isFinite(ratio.value())) {
      return NONE;
    }
    String ends = " (" + number(ratio.low()) + " to " + number(ratio.high()) + ")";
    return number(ratio.value()) + "×" + (Double.isFinite(ratio.low()) ? ends : "");
  }

  /** Keeps any text from being read as Markdown or HTML. */
  static String escaped(String text) {
    return Text.oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&]", "\\\\$0");
  }
}

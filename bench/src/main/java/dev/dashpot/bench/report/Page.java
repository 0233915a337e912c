package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Figure;
import dev.dashpot.cli.chart.Chart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The body of a report as it is written. It gathers the targets and the losses for the summary. */
public final class Page {
  /** A ratio that the project holds itself to. */
  record Target(String what, String bound, Ratio measured, boolean met, boolean close) {
    String verdict() {
      return (met ? "met" : "**missed**") + (close ? ", within the error" : "");
    }
  }

  final StringBuilder text = new StringBuilder();
  final List<Target> targets = new ArrayList<>();
  final List<String> losses = new ArrayList<>();
  private final Path folder;

  /** Charts are saved in the folder. */
  public Page(Path folder) {
    this.folder = folder;
  }

  public void heading(String title) {
    paragraph("## " + title);
  }

  public void paragraph(String markdown) {
    text.append('\n').append(markdown.strip()).append('\n');
  }

  /** Starts a table, which takes rows until anything else is added to the page. */
  void list(List<String> items) {
    paragraph("- " + String.join("\n- ", items));
  }

  public Table table(String... headings) {
    return table(List.of(headings));
  }

  public Table table(List<String> headings) {
    return new Table(text, headings);
  }

  /** Saves the panels as one picture, two abreast, and shows it. */
  public void chart(String name, String description, List<Chart> panels) throws IOException {
    Chart.saveGrid(panels, Math.min(2, panels.size()), folder.resolve(name + ".png"));
    paragraph("![" + description + "](" + name + ".png)");
  }

  /** Returns how many times as fast as the peer Dashpot is, and notes a loss. */
  public String versus(Figure ours, String peerName, Figure peer) {
    noteIfSlower(ours, peerName, peer);
    Ratio ratio = Ratio.of(peer, ours);
    if (Double.isNaN(ratio.value()) || (ours.isCapped() && peer.isCapped())) {
      return Cells.NONE;
    }
    String mark = peer.isCapped() ? "> " : ours.isCapped() ? "< " : ratio.couldBe(1) ? "≈ " : "";
    return mark + Cells.factor(ratio.value());
  }

  /** Lists a case in which the other finished, and Dashpot did so later or not at all. */
  public void noteIfSlower(Figure ours, String otherName, Figure other) {
    Ratio ratio = Ratio.of(other, ours);
    if (other.isTimed() && (ours.isCapped() || ratio.value() < 1)) {
      losses.add(
          "%s: %s, against %s for %s%s."
              .formatted(
                  ours.of(),
                  Cells.time(ours),
                  Cells.time(other),
                  otherName,
                  ratio.couldBe(1) ? "; a tie within the error" : ""));
    }
  }

  /** Notes a ratio that should reach the bound. One that was not measured is left out. */
  public void atLeast(String what, double bound, Ratio ratio) {
    target(what, "≥ ", bound, ratio, ratio.value() >= bound);
  }

  /** Notes a ratio that should stay within the bound. */
  public void atMost(String what, double bound, Ratio ratio) {
    target(what, "≤ ", bound, ratio, ratio.value() <= bound);
  }

  private void target(String what, String sign, double bound, Ratio ratio, boolean met) {
    if (!Double.isNaN(ratio.value())) {
      targets.add(new Target(what, sign + Cells.factor(bound), ratio, met, ratio.couldBe(bound)));
    }
  }
}

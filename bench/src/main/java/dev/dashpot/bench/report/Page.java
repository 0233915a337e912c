package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Archive;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Interval;
import dev.dashpot.bench.run.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A part of a report as it is written, in Markdown. It gathers the losses for the summary. */
public final class Page {
  final StringBuilder text = new StringBuilder();
  final List<String> losses = new ArrayList<>();
  private final Path folder;

  /** Charts are saved in the folder. */
  Page(Path folder) {
    this.folder = folder;
  }

  void heading(String title) {
    paragraph("## " + title);
  }

  void paragraph(String markdown) {
    text.append('\n').append(markdown.strip()).append('\n');
  }

  void list(List<String> items) {
    paragraph("- " + String.join("\n- ", items));
  }

  /** Adds a table. Its first column aligns left and the others right. */
  void table(String corner, List<String> rows, List<String> columns, BinaryOperator<String> cell) {
    text.append('\n');
    line(corner, columns.stream());
    text.append("|---").append("|--:".repeat(columns.size())).append("|\n");
    rows.forEach(row -> line(row, columns.stream().map(column -> cell.apply(row, column))));
  }

  /** Adds a table that shows each figure in its cell. */
  void table(String corner, Results results, Function<Figure, String> words) {
    table(
        corner,
        results.distinct(Cell::row),
        results.distinct(Cell::column),
        (row, column) -> results.at(row, column).map(words).orElse(Words.NONE));
  }

  private void line(String first, Stream<String> others) {
    text.append(others.collect(Collectors.joining(" | ", "| " + first + " | ", " |\n")));
  }

  /** Shows a picture, and returns where it is to be saved. */
  Path picture(String name, String description) {
    paragraph("![" + description + "](" + name + ".png)");
    return folder.resolve(name + ".png");
  }

  /** Another section's figures, if one run timed them in the same rounds as these. */
  Optional<Results> timedWith(Results results, String section) throws IOException {
    return new Archive(folder)
        .load(section)
        .filter(other -> other.origin().equals(results.origin()));
  }

  /** Lists a case in which the other finished, and Dashpot did so later or not at all. */
  void noteIfSlower(Figure ours, String otherName, Figure other) {
    Interval ratio = other.over(ours);
    if (other.isFinished() && (ours.isStopped() || ratio.value() < 1)) {
      losses.add(
          "%s: %s, against %s for %s%s."
              .formatted(
                  ours.cell(),
                  Words.time(ours),
                  Words.time(other),
                  otherName,
                  ratio.high() >= 1 && !ours.isStopped() ? "; the interval allows a tie" : ""));
    }
  }
}

package dev.dashpot.io.common;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The texts that stand for a missing cell, beside the empty one. */
public record MissingWords(Set<String> words) {
  public static final MissingWords USUAL =
      new MissingWords(
          Set.of(
              "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "-nan", "NaT", "?", "null",
              "NULL", "Null", "\\N"));

  public static MissingWords of(Collection<String> words) {
    return new MissingWords(
        words.stream()
            .map(Texts::clean)
            .filter(word -> !word.isEmpty())
            .collect(Collectors.toUnmodifiableSet()));
  }

  public boolean has(String cell) {
    return cell.isEmpty() || words.contains(cell);
  }

  public List<String> sorted() {
    return words.stream().sorted().toList();
  }
}

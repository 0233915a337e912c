package dev.dashpot.io.table;

import dev.dashpot.io.common.Names;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gives the words of rows to predict the indices that they have in the model. */
final class Recoder {
  private static final int UNKNOWN = -1;

  private final Encoding.Table model;
  private final Report report;

  /** By slot: a column's levels and then its pooled texts, and what was met that is neither. */
  private final Map<Integer, Names> known = new HashMap<>();

  private final Map<Integer, Novelty> novelties = new TreeMap<>();
  private final Set<Integer> respelledSlots = new HashSet<>();

  private record Novelty(Place place, String example, long cells) {}

  Recoder(Encoding.Table model, Report report) {
    this.model = model;
    this.report = report;
  }

  void recode(ParsedRows rows) {
    for (Words.Word word : rows.words.distinct) {
      int slot = word.column.slot();
      word.code = slot < model.inputs().size() ? level(word, categories(slot)) : label(word);
    }
    rows.words.recode(rows.cells);
  }

  private Encoding.Categories categories(int slot) {
    return (Encoding.Categories) model.inputs().get(slot);
  }

  private int level(Words.Word word, Encoding.Categories input) {
    int index = find(word, input.levels(), input.pooled());
    if (index == Names.NONE) {
      Novelty novelty =
          novelties.getOrDefault(
              word.column.slot(), new Novelty(word.column.place(), word.text, 0));
      novelties.put(
          word.column.slot(),
          new Novelty(novelty.place(), novelty.example(), novelty.cells() + word.count));
    }
    int last = input.levels().size() - 1;
    return index != Names.NONE ? Math.min(index, last) : input.pooled().isEmpty() ? UNKNOWN : last;
  }

  private int label(Words.Word word) {
    List<String> classes = model.label().classes();
    // Classes that --positive made of numbers are matched as numbers.
    double value = LabelCoder.valueOf(word.text, model.label().notation());
    if (classes.size() == 2 && !Double.isNaN(value) && classes.contains(Texts.number(value))) {
      return classes.indexOf(Texts.number(value));
    }
    int index = find(word, classes, List.of());
    return index != Names.NONE ? index : UNKNOWN;
  }

  private int find(Words.Word word, List<String> texts, List<String> more) {
    int slot = word.column.slot();
    Names names =
        known.computeIfAbsent(
            slot,
            unused -> Names.ofCategories(Stream.concat(texts.stream(), more.stream()).toList()));
    int index = names.find(word.text);
    if (index != names.findExactly(word.text) && respelledSlots.add(slot)) {
      // A spreadsheet that opens and saves a file turns "true" into "TRUE".
      report.warn(
          word.column.place().describe()
              + ": "
              + Texts.quote(word.text)
              + " was taken for "
              + Texts.quote(names.get(index)));
    }
    return index;
  }

  void warnOfNovelties(Report target) {
    novelties.forEach(
        (slot, novelty) ->
            target.warn(
                novelty.place().describe()
                    + ": "
                    + Texts.count(novelty.cells(), "cell")
                    + " with a new category, such as "
                    + Texts.quote(novelty.example())
                    + ", counted as "
                    + standIn(categories(slot))));
  }

  private static String standIn(Encoding.Categories input) {
    if (!input.pooled().isEmpty()) {
      return Texts.quote(input.levels().get(input.levels().size() - 1));
    }
    return input.hasBaseline()
        ? "the baseline " + Texts.quote(input.levels().get(0))
        : "none of the levels";
  }
}

package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Decision;
import dev.dashpot.io.Missing;
import dev.dashpot.io.common.Names;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.table.Levels.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses the levels of a column of categories, and their order. */
record CategoryCoder(Outline outline, Options options, Roles roles) {
  private static final String POOL = "(other)";

  /** With fewer rows than this a level's coefficient is mostly noise, and often infinite. */
  private static final int RARE_ROWS = 5;

  /** In a small table, a level with one row in so many is not rare. */
  private static final int COMMON_SHARE = 50;

  /** More levels than these are more likely identifiers than kinds. */
  private static final int MANY_LEVELS = 200;

  /**
   * Returns the coding, and fills {@code ranks} with the index of each code's level.
   *
   * @param missingRows how many kept rows lack the cell
   */
  Encoding.Categories code(Levels texts, long missingRows, double[] ranks) throws DataException {
    Place place = texts.column.place();
    List<Level> kept = texts.kept(order(place), outline.report());
    List<String> all = new ArrayList<>();
    for (Level level : kept) {
      all.add(level.text);
    }
    String missingLevel =
        options.missing == Missing.LEVEL && missingRows > 0
            ? unused(Encoding.Input.MISSING, all)
            : null;
    if (missingLevel != null) {
      all.add(missingLevel);
    }
    String baseline = baseline(place, all);

    List<String> levels = new ArrayList<>(baseline == null ? List.of() : List.of(baseline));
    List<Level> rare = new ArrayList<>();
    for (Level level : kept) {
      if (level.text.equals(baseline)) {
        ranks[level.code] = 0;
      } else if (level.keptRows < options.minCount) {
        rare.add(level);
      } else {
        ranks[level.code] = levels.size();
        levels.add(level.text);
      }
    }
    if (missingLevel != null && !missingLevel.equals(baseline)) {
      levels.add(missingLevel);
    }
    List<String> pooled = new ArrayList<>();
    for (Level level : rare) {
      ranks[level.code] = levels.size();
      pooled.add(level.text);
    }
    if (!pooled.isEmpty()) {
      levels.add(unused(POOL, all));
    }
    advise(texts, kept, levels.size(), missingRows);
    double fill =
        missingLevel != null
            ? levels.indexOf(missingLevel)
            : options.fillsMissing() ? commonest(kept, ranks) : Double.NaN;
    return new Encoding.Categories(
        place, List.copyOf(levels), fill, !options.allLevels, List.copyOf(pooled));
  }

  private Comparator<String> order(Place place) {
    Map<String, Integer> declared = new HashMap<>();
    for (String level : outline.declaredLevels(place.position())) {
      declared.putIfAbsent(level, declared.size());
    }
    return declared.isEmpty()
        ? Texts::compareCodePoints
        : Comparator.comparingInt(text -> declared.getOrDefault(text, declared.size()));
  }

  private @Nullable String baseline(Place place, List<String> levels) throws DataException {
    String wanted = roles.baselines.get(place.position());
    if (wanted == null) {
      return null;
    }
    int index = Names.ofCategories(levels).find(wanted);
    if (index == Names.NONE) {
      throw new DataException(
          outline.form().at(place)
              + "--baseline names "
              + Texts.quote(wanted)
              + ", but the levels are "
              + Texts.list(levels));
    }
    return levels.get(index);
  }

  private static String unused(String name, List<String> texts) {
    return texts.contains(name) ? unused(name + "_", texts) : name;
  }

  private static double commonest(List<Level> kept, double[] ranks) {
    Level commonest = kept.get(0);
    for (Level level : kept) {
      commonest = level.keptRows > commonest.keptRows ? level : commonest;
    }
    return ranks[commonest.code];
  }

  private void advise(Levels texts, List<Level> kept, int levels, long missingRows) {
    Place place = texts.column.place();
    if (levels >= MANY_LEVELS && !roles.isDeclaredCategorical(texts.column)) {
      outline
          .report()
          .warn(
              place.describe()
                  + " has "
                  + levels
                  + " levels, like an identifier. Pool the rare ones with --min-count, or leave it out with "
                  + place.asValueOf("--drop"));
    }
    long rows = missingRows;
    for (Level level : kept) {
      rows += level.keptRows;
    }
    long least = Math.min(RARE_ROWS, (rows + COMMON_SHARE - 1) / COMMON_SHARE);
    int rare = 0;
    for (Level level : kept) {
      rare += level.keptRows < least ? 1 : 0;
    }
    // To pool one level would only rename it. Other decisions go first, for they change the counts.
    if (rare > 1 && options.minCount == 0 && outline.report().suggestions().isEmpty()) {
      String cause =
          outline.form().at(place)
              + rare
              + " of its "
              + kept.size()
              + " levels have fewer than "
              + least
              + " rows";
      outline.report().suggest(new Decision(cause, "", List.of("--min-count=" + least)));
    }
  }
}

package dev.dashpot.io.common;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Looks up columns or categories by name: exactly, or else ignoring case, blanks and underscores.
 */
public final class Names {
  public static final int NONE = -1;

  private final List<String> names;
  private final UnaryOperator<String> fold;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> folded = new HashMap<>();

  public static Names ofColumns(List<String> names) {
    return new Names(names, Texts::fold);
  }

  public static Names ofCategories(List<String> names) {
    return new Names(names, Texts::foldCategory);
  }

  private Names(List<String> names, UnaryOperator<String> fold) {
    this.names = names;
    this.fold = fold;
    for (int i = 0; i < names.size(); i++) {
      exact.put(Texts.clean(names.get(i)), i);
    }
  }

  public String get(int index) {
    return names.get(index);
  }

  public int findExactly(String name) {
    return exact.getOrDefault(Texts.clean(name), NONE);
  }

  /** A loose match counts only if it is the only one. */
  public int find(String name) {
    int column = findExactly(name);
    if (column != NONE) {
      return column;
    }
    if (folded.isEmpty()) {
      for (int i = 0; i < names.size(); i++) {
        String key = fold.apply(Texts.clean(names.get(i)));
        folded.put(key, folded.containsKey(key) ? NONE : i);
      }
    }
    return folded.getOrDefault(fold.apply(Texts.clean(name)), NONE);
  }
}

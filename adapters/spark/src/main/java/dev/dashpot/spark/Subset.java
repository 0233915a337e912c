package dev.dashpot.spark;

import java.io.Serializable;

/** The rows {@code inside} a fold, or those outside it. */
record Subset(int fold, boolean inside) implements Serializable {
  static final Subset ALL = without(-1);

  static Subset only(int fold) {
    return new Subset(fold, true);
  }

  static Subset without(int fold) {
    return new Subset(fold, false);
  }

  boolean includes(int rowsFold) {
    return (rowsFold == fold) == inside;
  }
}

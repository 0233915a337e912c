package dev.dashpot.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the columns of a file become the columns of a matrix. */
sealed interface Encoding {
  int features();

  /**
   * Columns of numbers that have no names: x1, x2 and so on, with the label y, or else indices from
   * 1.
   */
  static Encoding numbered(int columns) {
    if (columns >= Limits.COLUMNS) {
      return new Indexed(1, columns);
    }
    List<Input> inputs = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      inputs.add(new Input(new Place("x" + (column + 1), column), List.of(), Double.NaN));
    }
    return new Table(columns + 1, true, '\0', inputs, new Place("y", columns), List.of(), null);
  }

  /** LIBSVM, in which matrix column 0 has index {@code base}. */
  record Indexed(int base, int features) implements Encoding {}

  /**
   * Delimited text.
   *
   * @param width the columns of the training file, used or not
   * @param decimalMark the mark that was declared for it, or 0
   * @param classes the texts of labels 0, 1, ...; empty if labels are numbers
   */
  record Table(
      int width,
      boolean hasHeader,
      char decimalMark,
      List<Input> inputs,
      Place label,
      List<String> classes,
      @Nullable Place offset)
      implements Encoding {
    @Override
    public int features() {
      int features = 0;
      for (Input input : inputs) {
        features += input.features();
      }
      return features;
    }
  }

  /**
   * A column of the file. The first of its categories, if it has any, gets no matrix column.
   *
   * @param fill the number, or the category's index, that a missing cell takes; NaN for none
   */
  record Input(Place place, List<String> categories, double fill) {
    int features() {
      return categories.isEmpty() ? 1 : categories.size() - 1;
    }
  }
}

package dev.dashpot.io.rows;

import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.MissingWords;
import dev.dashpot.io.common.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the columns of a file become the columns of a matrix. */
public sealed interface Encoding {
  int features();

  /** A name for each matrix column. */
  List<String> featureNames();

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
      inputs.add(new Quantity(new Place("x" + (column + 1), column), null, Double.NaN, false));
    }
    Label label = new Label(new Place("y", columns), List.of(), null);
    return new Table(columns + 1, true, '\0', MissingWords.USUAL, inputs, label, null);
  }

  /** LIBSVM, in which matrix column 0 has index {@code base}. */
  record Indexed(int base, int features) implements Encoding {
    @Override
    public List<String> featureNames() {
      return new IndexNames(this);
    }
  }

  /**
   * A table, in any format.
   *
   * @param width the columns of the training file, used or not
   * @param decimalMark the mark that was declared for it, or 0
   */
  record Table(
      int width,
      boolean hasHeader,
      char decimalMark,
      MissingWords missingWords,
      List<Input> inputs,
      Label label,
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

    @Override
    public List<String> featureNames() {
      List<String> names = new ArrayList<>();
      for (Input input : inputs) {
        names.addAll(input.featureNames());
      }
      return List.copyOf(names);
    }
  }

  /**
   * The column to predict.
   *
   * @param classes the texts of labels 0, 1, ...; empty if labels are numbers
   */
  record Label(Place place, List<String> classes, @Nullable Notation notation) {}

  /** A column of the file that gives features. */
  sealed interface Input {
    /** The name of the level, or of the mark, for a missing cell. */
    String MISSING = "(missing)";

    Place place();

    /** The number, or the category's index, that a missing cell takes; NaN for none. */
    double fill();

    int features();

    List<String> featureNames();
  }

  /**
   * A column of numbers.
   *
   * @param marksMissing whether a second feature is 1 where the cell is missing
   */
  record Quantity(Place place, @Nullable Notation notation, double fill, boolean marksMissing)
      implements Input {
    @Override
    public int features() {
      return marksMissing ? 2 : 1;
    }

    @Override
    public List<String> featureNames() {
      String name = place.name();
      return marksMissing ? List.of(name, name + "=" + MISSING) : List.of(name);
    }
  }

  /**
   * A column of categories.
   *
   * @param hasBaseline whether the first level gets no matrix column
   * @param pooled the rare texts for which the last level stands, as it does for new ones
   */
  record Categories(
      Place place, List<String> levels, double fill, boolean hasBaseline, List<String> pooled)
      implements Input {
    @Override
    public int features() {
      return levels.size() - (hasBaseline ? 1 : 0);
    }

    @Override
    public List<String> featureNames() {
      List<String> names = new ArrayList<>();
      for (String level : levels.subList(hasBaseline ? 1 : 0, levels.size())) {
        names.add(place.name() + "=" + level);
      }
      return names;
    }
  }
}

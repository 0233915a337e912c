package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.cells.Numeral;
import dev.dashpot.io.common.Names;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.table.Levels.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the labels final: numbers as they are, and classes as 0, 1, ... in their order.
 *
 * @param positive the class that a flag puts last of two
 */
record LabelCoder(Outline outline, Column column, @Nullable String positive) {
  /** Recodes the labels in place. They are the codes of texts, if there are any. */
  Encoding.Label recode(double[] y, @Nullable Levels texts) throws DataException {
    Notation notation = texts == null ? column.notation() : texts.notation;
    if (texts != null && notation == null) {
      return new Encoding.Label(column.place(), toClasses(y, texts), null);
    }
    if (notation != null) {
      outline.report().note("label as a number (" + Texts.show(notation.describe()) + ")");
    }
    if (texts != null && notation != null) {
      double[] values = texts.valuesIn(notation);
      Arrays.setAll(y, row -> values[(int) y[row]]);
    }
    return new Encoding.Label(
        column.place(), positive == null ? List.of() : turn(y, positive, notation), notation);
  }

  private List<String> toClasses(double[] y, Levels texts) throws DataException {
    for (double code : y) {
      texts.get(code).keptRows++;
    }
    List<Level> order = texts.kept(Texts::compareClasses, outline.report());
    List<String> classes = new ArrayList<>();
    for (Level level : order) {
      classes.add(level.text);
    }
    if (positive != null && isFirstOfTwo(Names.ofCategories(classes).find(positive), classes)) {
      Collections.reverse(order);
      Collections.reverse(classes);
    }
    int[] ranks = new int[texts.size()];
    for (int rank = 0; rank < order.size(); rank++) {
      ranks[order.get(rank).code] = rank;
    }
    for (int row = 0; row < y.length; row++) {
      y[row] = ranks[(int) y[row]];
    }
    return List.copyOf(classes);
  }

  /** A model's classes ascend. So for the smaller number to be positive, both become texts. */
  private List<String> turn(double[] y, String wanted, @Nullable Notation notation)
      throws DataException {
    List<Double> values =
        Arrays.stream(y)
            .map(label -> label + 0.0)
            .distinct()
            .limit(Levels.FEW)
            .sorted()
            .boxed()
            .toList();
    List<String> classes = values.stream().map(Texts::number).toList();
    if (!isFirstOfTwo(values.indexOf(valueOf(wanted, notation)), classes)) {
      return List.of();
    }
    Arrays.setAll(y, row -> y[row] == values.get(0) ? 1 : 0);
    return List.of(classes.get(1), classes.get(0));
  }

  /** The number that a label's text stands for, or NaN. */
  static double valueOf(String text, @Nullable Notation notation) {
    Numeral numeral = Numeral.parse(text, '\0');
    return notation != null
        ? notation.read(text)
        : numeral == null ? Double.NaN : numeral.value() + 0.0;
  }

  private boolean isFirstOfTwo(int index, List<String> classes) throws DataException {
    if (classes.size() != 2 || index < 0) {
      throw new DataException(
          outline.form().at(column.place())
              + "--positive must name one of two classes, but the label has "
              + Texts.list(classes));
    }
    return index == 0;
  }
}

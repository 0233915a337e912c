package dev.dashpot.io;

import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a matrix's columns and labels meant in the file that they came from. Immutable. */
public final class Schema {
  private final Encoding encoding;
  private final boolean sparse;
  private final List<String> featureNames;

  Schema(Encoding encoding, boolean sparse) {
    this.encoding = encoding;
    this.sparse = sparse;
    this.featureNames = encoding.featureNames();
  }

  int features() {
    return featureNames.size();
  }

  /** A name for each matrix column: "age", "island=Dream" for a category, or a LIBSVM index. */
  public List<String> featureNames() {
    return featureNames;
  }

  /**
   * For each level that has no feature, under a name such as "island=Biscoe": the matrix columns of
   * the other levels. A row has that level where they are all 0.
   */
  public Map<String, List<Integer>> baselines() {
    Map<String, List<Integer>> baselines = new LinkedHashMap<>();
    int first = 0;
    for (Encoding.Input input :
        encoding instanceof Encoding.Table table ? table.inputs() : List.<Encoding.Input>of()) {
      if (input instanceof Encoding.Categories text && text.hasBaseline()) {
        baselines.put(
            text.place().name() + "=" + text.levels().get(0),
            IntStream.range(first, first + text.features()).boxed().toList());
      }
      first += input.features();
    }
    return Collections.unmodifiableMap(baselines);
  }

  /** The name of the label's column; "label" for LIBSVM. */
  public String labelName() {
    return encoding instanceof Encoding.Table table ? table.label().place().name() : "label";
  }

  /** Whether the labels 0, 1, ... stand for texts. */
  public boolean hasTextLabel() {
    return !classes().isEmpty();
  }

  /**
   * A label as text: the class that it stands for, or the number in its shortest exact form.
   *
   * @throws IllegalArgumentException if labels are texts, and none has this number
   */
  public String labelText(double label) {
    if (!hasTextLabel()) {
      return Texts.number(label);
    }
    if (label != Math.rint(label) || label < 0 || label >= classes().size()) {
      throw new IllegalArgumentException("no class has the number " + label);
    }
    return classes().get((int) label);
  }

  Encoding encoding() {
    return encoding;
  }

  /** Rows to predict take the training matrix's layout, and so give the same bits. */
  boolean isSparse() {
    return sparse;
  }

  List<String> classes() {
    return encoding instanceof Encoding.Table table ? table.label().classes() : List.of();
  }
}

package dev.dashpot.io;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** What a matrix's columns and labels meant in the file that they came from. Immutable. */
public final class Schema {
  private final Encoding encoding;
  private final boolean sparse;
  private final List<String> featureNames;

  Schema(Encoding encoding, boolean sparse) {
    this.encoding = encoding;
    this.sparse = sparse;
    this.featureNames =
        encoding instanceof Encoding.Table table
            ? namesOf(table)
            : new IndexNames((Encoding.Indexed) encoding);
  }

  int features() {
    return featureNames.size();
  }

  /** A name for each matrix column: "age", "island=Dream" for a category, or a LIBSVM index. */
  public List<String> featureNames() {
    return featureNames;
  }

  /** The name of the label's column; "label" for LIBSVM. */
  public String labelName() {
    return encoding instanceof Encoding.Table table ? table.label().name() : "label";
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

  Format format() {
    return encoding instanceof Encoding.Table ? Format.CSV : Format.LIBSVM;
  }

  /** Rows to predict take the training matrix's layout, and so give the same bits. */
  boolean isSparse() {
    return sparse;
  }

  List<String> classes() {
    return encoding instanceof Encoding.Table table ? table.classes() : List.of();
  }

  private static List<String> namesOf(Encoding.Table table) {
    List<String> names = new ArrayList<>();
    for (Encoding.Input input : table.inputs()) {
      List<String> categories = input.categories();
      if (categories.isEmpty()) {
        names.add(input.place().name());
      }
      for (int i = 1; i < categories.size(); i++) {
        names.add(input.place().name() + "=" + categories.get(i));
      }
    }
    return List.copyOf(names);
  }

  /** There may be a hundred million, so they are made on demand. */
  private static final class IndexNames extends AbstractList<String> implements RandomAccess {
    private final Encoding.Indexed indexed;

    IndexNames(Encoding.Indexed indexed) {
      this.indexed = indexed;
    }

    @Override
    public String get(int column) {
      return Integer.toString(indexed.base() + Objects.checkIndex(column, size()));
    }

    @Override
    public int size() {
      return indexed.features();
    }
  }
}

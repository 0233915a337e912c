package dev.dashpot.io.rows;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** The names of LIBSVM's features. There may be a hundred million, so they are made on demand. */
public final class IndexNames extends AbstractList<String> implements RandomAccess {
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

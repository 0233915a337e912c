package dev.dashpot.linear.hessian;

import dev.dashpot.algebra.Panel;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.storage.Block;
import java.io.Serializable;
import java.util.Arrays;

/** The columns that a full mass covers, in order, with the intercept after them. */
public final class Selection implements Serializable {

  public final Layout layout;
  private final int[] columns;

  /** Each column's place in the selection, or −1. */
  private final int[] slots;

  public Selection(Layout layout, int[] columns) {
    this.layout = layout;
    this.columns = columns;
    slots = new int[layout.columns()];
    Arrays.fill(slots, -1);
    for (int slot = 0; slot < columns.length; slot++) {
      slots[columns[slot]] = slot;
    }
  }

  public boolean isAll() {
    return columns.length == layout.columns();
  }

  /** Returns whether a column, or the intercept that follows the columns, is selected. */
  public boolean covers(int column) {
    return column == slots.length || slots[column] >= 0;
  }

  /** Returns the place in the selection of a column that it covers. */
  public int slot(int column) {
    return column == slots.length ? columns.length : slots[column];
  }

  /** Returns the size of one output's part. */
  public int width() {
    return columns.length + (layout.intercept() ? 1 : 0);
  }

  public int size() {
    return layout.outputs() * width();
  }

  /** Returns the column of an index. The intercept's is the number of columns. */
  public int column(int index) {
    int slot = index % width();
    return slot < columns.length ? columns[slot] : layout.columns();
  }

  public void gather(double[] point, double[] out) {
    for (int index = 0; index < out.length; index++) {
      out[index] = point[layout.at(index / width(), column(index))];
    }
  }

  public void scatter(double[] selected, double[] point) {
    for (int index = 0; index < selected.length; index++) {
      point[layout.at(index / width(), column(index))] = selected[index];
    }
  }

  /** Returns the length of a buffer for {@link #copyRow}. */
  int rowLength() {
    return Panel.stride(width());
  }

  /** Writes the selected cells of row i, and the intercept's 1. */
  void copyRow(Block x, int i, double[] row) {
    if (x.isSparse() && !isAll()) {
      Arrays.fill(row, 0, width(), 0);
      for (int k = listEntries(x, i) - 1; k >= 0; k--) {
        row[x.entryColumns()[k]] = x.entryValues()[k];
      }
      return;
    }
    if (isAll()) {
      x.copyRow(i, row);
    } else {
      x.gatherRow(i, columns, row);
    }
    if (layout.intercept()) {
      row[columns.length] = 1;
    }
  }

  /** As {@link Block#listEntries}, with slots for columns and the intercept's 1 last. */
  int listEntries(Block x, int i) {
    int length = columns.length == 0 ? 0 : x.listEntries(i);
    int[] indices = x.entryColumns();
    double[] values = x.entryValues();
    if (!isAll()) {
      int kept = 0;
      for (int k = 0; k < length; k++) {
        indices[kept] = slots[indices[k]];
        values[kept] = values[k];
        kept += indices[kept] >= 0 ? 1 : 0;
      }
      length = kept;
    }
    if (layout.intercept()) {
      indices[length] = columns.length;
      values[length++] = 1;
    }
    return length;
  }
}

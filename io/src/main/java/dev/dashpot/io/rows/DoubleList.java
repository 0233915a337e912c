package dev.dashpot.io.rows;

import java.util.ArrayList;
import java.util.List;

/** A growing list of doubles, kept in pages so that growth copies nothing. */
public final class DoubleList {
  private static final int LARGEST_PAGE = 1 << 15;

  private final List<double[]> fullPages = new ArrayList<>();
  private double[] page = new double[16];
  private int used;
  private int size;

  public void add(double value) {
    if (used == page.length) {
      fullPages.add(page);
      page = new double[Math.min(2 * page.length, LARGEST_PAGE)];
      used = 0;
    }
    page[used++] = value;
    size++;
  }

  public int size() {
    return size;
  }

  /** Returns the values, and leaves the list empty. */
  public double[] drain() {
    double[] all = new double[size];
    int at = 0;
    for (double[] full : fullPages) {
      System.arraycopy(full, 0, all, at, full.length);
      at += full.length;
    }
    System.arraycopy(page, 0, all, at, used);
    fullPages.clear();
    used = 0;
    size = 0;
    return all;
  }
}

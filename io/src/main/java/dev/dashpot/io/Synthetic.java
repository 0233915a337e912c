package dev.dashpot.io;

import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.npy.NpyHeader;
import dev.dashpot.io.npy.NpyType;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.Loaded;
import dev.dashpot.io.rows.RowStore;
import dev.dashpot.io.rows.SparseRows;
import dev.dashpot.io.synthetic.DataWriter;
import dev.dashpot.io.synthetic.Recipe;
import dev.dashpot.io.synthetic.SyntheticRows;
import dev.dashpot.linear.Loss;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Seeded data of a chosen shape and conditioning. Immutable; the same settings give the same bits.
 *
 * <p>Rows are Gaussian. The eigenvalues of their covariance fall geometrically, average 1, and span
 * the ratio κ. Dense data is rotated, so that scaling the columns does not undo κ. True margins
 * have mean 0 and standard deviation 2, and owe as much to weak directions as to strong ones.
 * Labels add unit noise to them (squared loss), or are drawn from them as 0, 1, ... (the other
 * losses).
 */
public final class Synthetic {

  private final Recipe recipe;

  private Synthetic(Recipe recipe) {
    this.recipe = recipe;
  }

  /**
   * Dense, independent, standard columns under seed 1: at most two billion rows, of at most a
   * hundred million columns.
   *
   * @throws IllegalArgumentException here and below, for a value out of range
   */
  public static Synthetic of(Loss loss, int rows, int columns) {
    check(rows >= 1 && rows <= Limits.ROWS, "rows must be from 1 to " + Limits.ROWS, rows);
    check(
        columns >= 1 && columns <= Limits.INDEX,
        "columns must be from 1 to " + Limits.INDEX,
        columns);
    return new Synthetic(new Recipe(loss, rows, columns));
  }

  /** Chooses the true model and the rows. More rows under one seed begin with the same ones. */
  public Synthetic withSeed(long seed) {
    return with(r -> r.seed = seed);
  }

  /**
   * The condition number κ of the population's covariance, from 1 to 1e30, before any spread of
   * scales.
   */
  public Synthetic withCondition(double kappa) {
    check(kappa >= 1 && kappa <= 1e30, "the condition number must be from 1 to 1e30", kappa);
    return with(r -> r.condition = kappa);
  }

  /**
   * Multiplies the columns by scales from 1/√ratio to √ratio, in random order. The ratio is from 1
   * to 1e30.
   */
  public Synthetic withScaleSpread(double ratio) {
    check(ratio >= 1 && ratio <= 1e30, "the scale spread must be from 1 to 1e30", ratio);
    return with(r -> r.scaleSpread = ratio);
  }

  /**
   * Shifts each column's stored cells by up to this many of its standard deviations, from 0 to
   * 1e15.
   */
  public Synthetic withMeans(double deviations) {
    check(
        deviations >= 0 && deviations <= 1e15,
        "the means must be from 0 to 1e15 deviations",
        deviations);
    return with(r -> r.means = deviations);
  }

  /**
   * Below 1, the chance that a cell is stored, in a sparse matrix. A rotation would fill the zeros,
   * so the columns are then independent, and κ is the ratio of their variances.
   */
  public Synthetic withDensity(double density) {
    check(density > 0 && density <= 1, "the density must be above 0 and at most 1", density);
    return with(r -> r.density = density);
  }

  /** The number of classes under multinomial loss, from 2 to 10,000; 3 by default. */
  public Synthetic withClasses(int classes) {
    check(classes >= 2 && classes <= 10_000, "classes must be from 2 to 10000", classes);
    return with(r -> r.classes = classes);
  }

  /** Rounds the features to floats, and stores them so. */
  public Synthetic withFloats(boolean floats) {
    return with(r -> r.floats = floats);
  }

  private Synthetic with(Consumer<Recipe> change) {
    Recipe copy = recipe.copy();
    change.accept(copy);
    return new Synthetic(copy);
  }

  private static void check(boolean holds, String rule, double value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", not " + Texts.number(value));
    }
  }

  /** Makes the rows in memory, under the names that {@link #write} gives them. */
  public Dataset generate() {
    Options options = new Options();
    options.floats = recipe.floats;
    boolean sparse = recipe.density < 1;
    RowStore store = new RowStore(options, 0, recipe.columns);
    SyntheticRows source = new SyntheticRows(recipe);
    SparseRows cells = new SparseRows(recipe.columns);
    double[] labels = new double[recipe.rows];
    for (int row = 0; row < labels.length; row++) {
      labels[row] = source.next(cells);
      if (sparse) {
        store.add(cells);
      } else {
        store.add(cells.values, 0);
      }
    }
    Loaded.Rows rows = new Loaded.Rows(store.toMatrix(sparse), labels);
    Encoding encoding =
        sparse ? new Encoding.Indexed(1, recipe.columns) : Encoding.numbered(recipe.columns);
    String form = "seed " + recipe.seed + ", condition " + Texts.number(recipe.condition);
    return new Dataset(
        new Loaded("generated data", form, rows, encoding, recipe.loss.hasClasses(), new Report()),
        List.of());
  }

  /**
   * Writes the rows so that they read back exactly, holding one at a time: as CSV with the header
   * {@code x1,...,xn,y}, or as LIBSVM with indices from 1. The stream is flushed and left open.
   *
   * @throws IllegalArgumentException for any other format, or CSV of a million columns or more
   */
  public void write(OutputStream out, Format format) throws IOException {
    if (format == Format.CSV && recipe.columns >= Limits.COLUMNS) {
      throw new IllegalArgumentException(
          "delimited text holds at most " + Limits.COLUMNS + " columns: write LIBSVM");
    }
    DataWriter writer = new DataWriter(out, format, recipe.columns);
    SyntheticRows source = new SyntheticRows(recipe);
    SparseRows cells = new SparseRows();
    for (int row = 0; row < recipe.rows; row++) {
      writer.row(cells, source.next(cells));
    }
    writer.flush();
  }

  /**
   * Writes the features and the labels as two NumPy arrays, holding one row at a time. The features
   * are dense, in C order, and float32 under {@link #withFloats}. Both streams are flushed and left
   * open.
   */
  public void writeNpy(OutputStream features, OutputStream labels) throws IOException {
    NpyType type = recipe.floats ? NpyType.F4 : NpyType.F8;
    features.write(NpyHeader.bytes(type, "(" + recipe.rows + ", " + recipe.columns + ")"));
    labels.write(NpyHeader.bytes(NpyType.F8, "(" + recipe.rows + ",)"));
    SyntheticRows source = new SyntheticRows(recipe);
    SparseRows cells = new SparseRows();
    ByteBuffer row =
        ByteBuffer.allocate(recipe.columns * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer label = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < recipe.rows; i++) {
      labels.write(label.putDouble(0, source.next(cells)).array());
      Arrays.fill(row.array(), (byte) 0);
      for (int k = 0; k < cells.size; k++) {
        int at = cells.indices[k] * type.bytes();
        if (recipe.floats) {
          row.putFloat(at, (float) cells.values[k]);
        } else {
          row.putDouble(at, cells.values[k]);
        }
      }
      features.write(row.array());
    }
    features.flush();
    labels.flush();
  }
}

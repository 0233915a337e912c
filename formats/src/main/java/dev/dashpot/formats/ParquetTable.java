package dev.dashpot.formats;

import dev.dashpot.io.DataException;
import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.MissingWords;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.table.Column;
import dev.dashpot.io.table.Outline;
import dev.dashpot.io.table.ParsedRows;
import dev.dashpot.io.table.Plan;
import dev.dashpot.io.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table in a Parquet file. Its cells go the way of those of CSV, and so give the same bits. */
final class ParquetTable implements Table {
  private static final String STEP = "row";

  private final ParquetFile file;
  private final Options options;
  private final Slabs slabs;
  private final Outline outline;

  ParquetTable(ParquetFile file, Options options) throws IOException {
    this.file = file;
    this.options = options;
    this.slabs = new Slabs(file, options.threads);
    this.outline = describe(slabs.current());
  }

  private Outline describe(Slabs.Slab first) {
    List<String> header = new ArrayList<>();
    Map<Integer, Outline.Type> types = new HashMap<>();
    for (Field field : file.fields) {
      Outline.Meaning meaning = field.meaning();
      if (meaning != null) {
        types.put(header.size(), new Outline.Type(meaning));
      }
      header.add(field.name());
    }
    int width = header.size();
    MissingWords missing = options.missingWords();
    List<List<Cell>> body = new ArrayList<>();
    for (int row = 0; row < Math.min(first.rows, Outline.bodyRows(width)); row++) {
      List<Cell> cells = new ArrayList<>();
      for (Cells column : first.columns) {
        String text = column.text(row);
        // The quick test first: the general one is slow in a cold JVM.
        boolean plain = Double.isFinite(column.numbers[row]) && !missing.has(text);
        cells.add(
            plain ? new Cell(text, false, Cell.Content.NUMBER) : Cell.of(text, false, missing));
      }
      body.add(cells);
    }
    return Outline.declared(
        new Outline.Form(file.name, "Parquet", STEP, false), header, body, types, missing);
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public void read(Plan plan, Sink sink) throws IOException {
    if (file.rows > Limits.ROWS) {
      throw new DataException(file.name + ": there are more rows than the limit of " + Limits.ROWS);
    }
    ParsedRows rows = new ParsedRows(plan);
    for (Cursor cursor = new SlabCursor(rows, sink); !cursor.isFinished(); ) {
      cursor.advance();
      sink.take(rows);
    }
  }

  @Override
  public Cursor cursor(ParsedRows rows) {
    return new SlabCursor(rows, null);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      slabs.close();
    }
  }

  private final class SlabCursor implements Cursor {
    private final ParsedRows rows;
    private final Runnable otherWork;
    private boolean begun;

    SlabCursor(ParsedRows rows, @Nullable Sink sink) {
      this.rows = rows;
      this.otherWork = sink == null ? () -> {} : sink::prepare;
      slabs.keepOnly(
          column ->
              rows.plan.columns().get(column).kind() != Column.Kind.IGNORED
                  || rows.plan.kept().contains(column));
    }

    @Override
    public void advance() throws IOException {
      if (begun) {
        slabs.advance();
      }
      begun = true;
      slabs.lookAhead(otherWork);
      Slabs.Slab slab = slabs.current();
      try {
        store(slab);
      } catch (LineError e) {
        throw e.in(file.name, STEP, rows.firstLine);
      }
      if (options.progress != null) {
        double share = isFinished() ? 1 : (double) (slab.firstRow + slab.rows) / (double) file.rows;
        options.progress.update((long) (share * (double) file.size), file.size);
      }
    }

    @Override
    public boolean isFinished() {
      return begun && !slabs.hasNext();
    }

    private void store(Slabs.Slab slab) throws LineError {
      rows.clear();
      rows.firstLine = slab.firstRow + 1;
      for (int row = 0; row < slab.rows; row++) {
        rows.addRow();
        for (int kept : rows.plan.kept()) {
          rows.kept.add(slab.columns[kept].text(row));
        }
      }
      for (Column column : rows.plan.columns()) {
        if (column.kind() != Column.Kind.IGNORED) {
          store(column, slab.columns[column.place().position()], slab.rows);
        }
      }
    }

    private void store(Column column, Cells cells, int count) throws LineError {
      boolean plain = rows.takesAnyNumber(column);
      for (int row = 0; row < count; row++) {
        row = plain ? copyNumbers(cells.numbers, row, count, column.slot()) : row;
        if (row < count && !rows.storeNumber(column, row, cells.numbers[row])) {
          rows.storeText(column, row, cells.text(row), row);
        }
      }
    }

    /** Copies for as long as there are plain numbers, and returns the next row. The hot loop. */
    private int copyNumbers(double[] numbers, int from, int to, int slot) {
      double[] target = rows.cells;
      int stride = rows.stride;
      double largest = rows.largest();
      int row = from;
      for (; row < to && Math.abs(numbers[row]) <= largest; row++) {
        target[row * stride + slot] = numbers[row];
      }
      return row;
    }
  }
}

package dev.dashpot.formats;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Texts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.jspecify.annotations.Nullable;

/** Decodes one column's pages into cells. One thread uses it at a time. */
final class ColumnReader {
  /** A page's values, which are those of its cells that are not null. */
  private interface Values {
    void read(Cells cells, int from, int count) throws IOException;
  }

  private final ParquetFile file;
  private final Field field;
  private final Pages pages;
  private final Dictionary.Arena arena;
  private Dictionary dictionary = Dictionary.NONE;

  /** The page's definition levels, one for each cell; null if none can be missing. */
  private @Nullable Runs depths;

  private int[] levels = new int[0];
  private int[] indices = new int[0];
  private Values values = (cells, from, count) -> {};
  private int cellsLeft;

  ColumnReader(ParquetFile file, Field field, Dictionary.Arena arena) {
    this.file = file;
    this.arena = arena;
    this.field = field;
    this.pages = new Pages(file, field);
  }

  /** Reads the next rows into the first cells. */
  void read(Cells cells, int rows, Pages.Scratch scratch) throws IOException {
    try {
      for (int at = 0, count; at < rows; at += count) {
        while (cellsLeft == 0) {
          open(pages.next(scratch));
        }
        count = Math.min(cellsLeft, rows - at);
        readFromPage(cells, at, at + count);
        cellsLeft -= count;
      }
    } catch (IOException | RuntimeException e) {
      throw file.damaged("the column " + Texts.quote(field.name()), e);
    }
  }

  /** Reads the values between two nulls at once. */
  private void readFromPage(Cells cells, int from, int to) throws IOException {
    int run = from;
    if (depths != null && !depths.skipRun(field.depth(), to - from)) {
      levels = atLeast(levels, to - from);
      depths.read(levels, to - from);
      for (int at = from; at < to; at++) {
        if (levels[at - from] < field.depth()) {
          values.read(cells, run, at - run);
          cells.set(at, Double.NaN, null);
          run = at + 1;
        }
      }
    }
    values.read(cells, run, to - run);
  }

  private void open(Pages.Page page) throws IOException {
    PageHeader header = page.header();
    ByteBuffer bytes = page.bytes();
    cellsLeft = Pages.rowsOf(header);
    if (header.isSetDictionary_page_header()) {
      // No entry is shorter than a byte, so a forged count allocates nothing.
      int size =
          Objects.checkIndex(
              header.getDictionary_page_header().getNum_values(), bytes.remaining() + 1);
      dictionary =
          field.type() == CellType.DOUBLE
              ? arena.take(size)
              : new Dictionary(new Cells(size), 0, size);
      valuesOf(Encoding.PLAIN, bytes, size).read(dictionary.cells(), dictionary.offset(), size);
    } else if (header.isSetData_page_header_v2()) {
      DataPageHeaderV2 data = header.getData_page_header_v2();
      int start = data.getRepetition_levels_byte_length();
      int length = data.getDefinition_levels_byte_length();
      depths = depthsIn(bytes.slice(start, length));
      openValues(encoding(data.getEncoding()), bytes.position(start + length));
    } else if (header.isSetData_page_header()) {
      if (field.depth() > 0) {
        if (encoding(header.getData_page_header().getDefinition_level_encoding()) != Encoding.RLE) {
          throw new DataException(
              file.name
                  + ": its nulls are in a form that Parquet has given up. Save the file anew");
        }
        int length = bytes.getInt();
        depths = depthsIn(bytes.slice(Integer.BYTES, length));
        bytes.position(Integer.BYTES + length);
      }
      openValues(encoding(header.getData_page_header().getEncoding()), bytes);
    }
  }

  private void openValues(Encoding encoding, ByteBuffer bytes) throws IOException {
    // A writer whose dictionary is full does not go back to it, so its memory can go to the matrix.
    if (!encoding.usesDictionary() && bytes.hasRemaining()) {
      dictionary = Dictionary.NONE;
    }
    values = valuesOf(encoding, bytes, cellsLeft);
  }

  private Values valuesOf(Encoding encoding, ByteBuffer bytes, int most) throws IOException {
    if (!bytes.hasRemaining()) {
      // A page of nulls alone.
      return (cells, from, count) -> Objects.checkIndex(count, 1);
    }
    if (encoding.usesDictionary()) {
      Runs runs = new Runs(bytes.get(), bytes);
      return (cells, from, count) -> {
        indices = atLeast(indices, count);
        runs.read(indices, count);
        dictionary.lookUp(indices, count, cells, from);
      };
    }
    if (encoding == Encoding.PLAIN && field.type() == CellType.DOUBLE) {
      // The bulk of most large files, and already as Java holds it.
      DoubleBuffer doubles = bytes.asDoubleBuffer();
      return (cells, from, count) -> doubles.get(cells.numbers, from, count);
    }
    ValuesReader reader = encoding.getValuesReader(field.descriptor(), ValuesType.VALUES);
    reader.initFromPage(most, ByteBufferInputStream.wrap(bytes.slice()));
    return (cells, from, count) -> {
      for (int at = from; at < from + count; at++) {
        field.type().read(reader, field.element(), cells, at);
      }
    };
  }

  private @Nullable Runs depthsIn(ByteBuffer bytes) {
    return field.depth() == 0
        ? null
        : new Runs(BytesUtils.getWidthFromMaxInt(field.depth()), bytes);
  }

  private static int[] atLeast(int[] array, int length) {
    return array.length >= length ? array : new int[length];
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}

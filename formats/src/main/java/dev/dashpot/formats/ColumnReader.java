package dev.dashpot.formats;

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
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;

/** Decodes one column's pages into cells. One thread uses it at a time. */
final class ColumnReader {
  /** A page's values, which are those of its cells that are not null. */
  private interface Values {
    void read(Cells cells, int from, int count) throws IOException;
  }

  /** A page's definition levels, one for each cell. */
  private interface Depths {
    int next() throws IOException;
  }

  private final ParquetFile file;
  private final Field field;
  private final Pages pages;
  private Cells dictionary = new Cells(0);
  private Depths depths = () -> 0;
  private Values values = (cells, from, count) -> {};
  private int cellsLeft;

  ColumnReader(ParquetFile file, Field field) {
    this.file = file;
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
    for (int at = from, depth = field.depth(); at < to && depth > 0; at++) {
      if (depths.next() < depth) {
        values.read(cells, run, at - run);
        cells.set(at, Double.NaN, null);
        run = at + 1;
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
      dictionary = new Cells(size);
      valuesOf(Encoding.PLAIN, bytes, size).read(dictionary, 0, size);
    } else if (header.isSetData_page_header_v2()) {
      DataPageHeaderV2 data = header.getData_page_header_v2();
      int start = data.getRepetition_levels_byte_length();
      int length = data.getDefinition_levels_byte_length();
      depths =
          runs(BytesUtils.getWidthFromMaxInt(field.depth()), bytes.slice(start, length))::readInt;
      values = valuesOf(encoding(data.getEncoding()), bytes.position(start + length), cellsLeft);
    } else if (header.isSetData_page_header()) {
      if (field.depth() > 0) {
        ByteBufferInputStream in = ByteBufferInputStream.wrap(bytes.slice());
        ValuesReader levels =
            encoding(header.getData_page_header().getDefinition_level_encoding())
                .getValuesReader(field.descriptor(), ValuesType.DEFINITION_LEVEL);
        levels.initFromPage(cellsLeft, in);
        depths = levels::readInteger;
        bytes.position(Math.toIntExact(in.position()));
      }
      values = valuesOf(encoding(header.getData_page_header().getEncoding()), bytes, cellsLeft);
    }
  }

  private Values valuesOf(Encoding encoding, ByteBuffer bytes, int most) throws IOException {
    if (!bytes.hasRemaining()) {
      // A page of nulls alone.
      return (cells, from, count) -> Objects.checkIndex(count, 1);
    }
    if (encoding.usesDictionary()) {
      RunLengthBitPackingHybridDecoder indices = runs(bytes.get(), bytes.slice());
      return (cells, from, count) -> {
        for (int at = from; at < from + count; at++) {
          cells.copy(at, dictionary, indices.readInt());
        }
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

  private static RunLengthBitPackingHybridDecoder runs(int bits, ByteBuffer bytes) {
    return new RunLengthBitPackingHybridDecoder(bits, ByteBufferInputStream.wrap(bytes));
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}

package dev.dashpot.formats;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Limits;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;

/** An open Parquet file and its footer. Any threads may read from it at once. */
final class ParquetFile implements Closeable {
  private static final String MARK = "PAR1";

  /** The footer's length, and the mark again. */
  private static final int TAIL_BYTES = Integer.BYTES + MARK.length();

  final String name;
  final List<Field> fields;
  final List<RowGroup> groups;
  final long rows;
  final long size;
  private final FileChannel channel;

  ParquetFile(FileChannel channel, String name) throws IOException {
    this.channel = channel;
    this.name = name;
    this.size = channel.size();
    try {
      FileMetaData footer = readFooter();
      fields = Field.allOf(footer.getSchema());
      groups = footer.getRow_groups().stream().filter(group -> group.getNum_rows() > 0).toList();
      rows = groups.stream().map(RowGroup::getNum_rows).reduce(0L, Math::addExact);
    } catch (IOException | RuntimeException e) {
      throw damaged("its footer", e);
    }
    if (fields.isEmpty() || fields.size() > Limits.COLUMNS) {
      throw new DataException(
          name
              + ": there are "
              + fields.size()
              + " columns, but a table has from 1 to the limit of "
              + Limits.COLUMNS);
    }
  }

  private FileMetaData readFooter() throws IOException {
    byte[] tail = new byte[TAIL_BYTES];
    if (size >= MARK.length() + TAIL_BYTES) {
      read(size - TAIL_BYTES, tail, TAIL_BYTES);
    }
    if (!new String(tail, StandardCharsets.ISO_8859_1).endsWith(MARK)) {
      throw new DataException(
          name
              + ": it does not end as a Parquet file does. It is cut short, encrypted, or not Parquet");
    }
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    byte[] footer = new byte[checkedLength(size - TAIL_BYTES - length, length)];
    read(size - TAIL_BYTES - length, footer, length);
    return Util.readFileMetaData(new ByteArrayInputStream(footer));
  }

  /** Returns the length, once it is known to lie within the file. */
  int checkedLength(long position, int length) throws EOFException {
    if (position < 0 || length < 0 || position > size - length) {
      throw new EOFException();
    }
    return length;
  }

  void read(long position, byte[] target, int length) throws IOException {
    for (ByteBuffer rest = ByteBuffer.wrap(target, 0, length); rest.hasRemaining(); ) {
      if (channel.read(rest, position + rest.position()) < 0) {
        throw new EOFException();
      }
    }
  }

  /** The decoders have no common type for bad data, so whatever they throw is that. */
  IOException damaged(String part, Exception cause) {
    if (cause instanceof DataException worded) {
      return worded;
    }
    if (Thread.currentThread().isInterrupted()) {
      return interrupted();
    }
    return new DataException(
        name + ": the Parquet file is damaged or cut short, in " + part, cause);
  }

  IOException interrupted() {
    return new InterruptedIOException("reading " + name + " was interrupted");
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

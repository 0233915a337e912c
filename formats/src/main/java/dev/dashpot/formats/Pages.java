package dev.dashpot.formats;

import com.github.luben.zstd.Zstd;
import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Limits;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;

/** The pages of one column, through all the row groups, without their compression. */
final class Pages {
  /** Most headers are this short. One with long statistics is read again at twice the length. */
  private static final int HEADER_BYTES = 256;

  /** A page. Its bytes are valid until the next is read. */
  record Page(PageHeader header, ByteBuffer bytes) {}

  /**
   * Room that the columns of one thread share: for compressed bytes, and for a dictionary's page.
   */
  static final class Scratch {
    private byte[] bytes = new byte[0];
    private byte[] dictionary = new byte[0];
  }

  private final ParquetFile file;
  private final Field field;
  private byte[] page = new byte[0];
  private CompressionCodec codec = CompressionCodec.UNCOMPRESSED;
  private int nextGroup;
  private long position;

  /** Of the chunk that is being read. */
  private long rowsLeft;

  Pages(ParquetFile file, Field field) {
    this.file = file;
    this.field = field;
  }

  Page next(Scratch scratch) throws IOException {
    if (rowsLeft == 0) {
      openChunk();
    }
    PageHeader header = readHeader();
    int length = file.checkedLength(position, header.getCompressed_page_size());
    scratch.bytes = atLeast(scratch.bytes, length);
    file.read(position, scratch.bytes, length);
    position += length;
    int rows = rowsOf(header);
    rowsLeft -= rows;
    if (rows < 0
        || rowsLeft < 0
        || (header.isSetCrc() && header.getCrc() != checksum(scratch.bytes, length))) {
      throw new IOException("a page has the wrong count of rows, or the wrong checksum");
    }
    if (header.isSetDictionary_page_header()) {
      scratch.dictionary = atLeast(scratch.dictionary, header.getUncompressed_page_size());
      return new Page(header, unpack(header, scratch.bytes, length, scratch.dictionary));
    }
    page = atLeast(page, header.getUncompressed_page_size());
    return new Page(header, unpack(header, scratch.bytes, length, page));
  }

  static int rowsOf(PageHeader header) {
    if (header.isSetData_page_header_v2()) {
      return header.getData_page_header_v2().getNum_values();
    }
    return header.isSetData_page_header() ? header.getData_page_header().getNum_values() : 0;
  }

  private void openChunk() {
    rowsLeft = file.groups.get(nextGroup).getNum_rows();
    ColumnMetaData chunk =
        file.groups.get(nextGroup++).getColumns().get(field.chunk()).getMeta_data();
    codec = chunk.getCodec();
    // Some writers give the offset 0 to say that there is no dictionary.
    long dictionary = chunk.getDictionary_page_offset();
    position =
        dictionary > 0
            ? Math.min(dictionary, chunk.getData_page_offset())
            : chunk.getData_page_offset();
  }

  private PageHeader readHeader() throws IOException {
    long most = Math.min(file.size - position, Limits.LINE_BYTES);
    for (long length = HEADER_BYTES; ; length *= 2) {
      byte[] start = new byte[file.checkedLength(position, (int) Math.min(length, most))];
      file.read(position, start, start.length);
      ByteArrayInputStream in = new ByteArrayInputStream(start);
      try {
        PageHeader header = Util.readPageHeader(in);
        position += start.length - in.available();
        return header;
      } catch (IOException e) {
        if (length >= most || in.available() > 0) {
          throw e;
        }
      }
    }
  }

  private ByteBuffer unpack(PageHeader header, byte[] packed, int length, byte[] bytes)
      throws IOException {
    int size = header.getUncompressed_page_size();
    // A page of version 2 leaves its levels uncompressed, and may leave all.
    DataPageHeaderV2 second = header.getData_page_header_v2();
    int plain =
        second == null
            ? 0
            : second.getRepetition_levels_byte_length() + second.getDefinition_levels_byte_length();
    if (codec == CompressionCodec.UNCOMPRESSED || (second != null && !second.isIs_compressed())) {
      plain = length;
    }
    System.arraycopy(packed, 0, bytes, 0, plain);
    Objects.checkFromToIndex(plain, size, bytes.length);
    if (plain < size
        && decompress(packed, plain, length - plain, bytes, size - plain) != size - plain) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes, 0, size).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the number of bytes, which go to the offset that they came from. */
  private long decompress(byte[] packed, int offset, int length, byte[] bytes, int size)
      throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> 0;
      case SNAPPY ->
          new SnappyDecompressor().decompress(packed, offset, length, bytes, offset, size);
      case LZ4_RAW -> new Lz4Decompressor().decompress(packed, offset, length, bytes, offset, size);
      case ZSTD -> Zstd.decompressByteArray(bytes, offset, size, packed, offset, length);
      case GZIP -> {
        try (InputStream in =
            new GZIPInputStream(
                new ByteArrayInputStream(packed, offset, length), Math.max(1, length))) {
          yield in.readNBytes(bytes, offset, size);
        }
      }
      default ->
          throw new DataException(
              file.name
                  + ": the Parquet file is compressed by "
                  + codec.name().toLowerCase(Locale.ROOT)
                  + ". Save it with snappy, zstd or gzip");
    };
  }

  private static int checksum(byte[] packed, int length) {
    CRC32 sum = new CRC32();
    sum.update(packed, 0, length);
    return (int) sum.getValue();
  }

  private static byte[] atLeast(byte[] array, int length) {
    return array.length >= length ? array : new byte[length];
  }
}

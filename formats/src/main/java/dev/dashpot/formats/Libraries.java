package dev.dashpot.formats;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.dashpot.io.bytes.Compression;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.FileChannel;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The provider of both services. Each library is loaded only when a file needs it. */
public final class Libraries implements Compression.Library, Table.Library {
  /** An xz file names the size of its dictionary, which may take this share of the heap. */
  private static final int DICTIONARY_SHARE = 2;

  @Override
  public InputStream unpack(Compression compression, InputStream packed) throws IOException {
    return switch (compression) {
      case BZIP2 -> new BZip2CompressorInputStream(packed, /* decompressConcatenated= */ true);
      case XZ ->
          new XZInputStream(
              packed,
              (int)
                  Math.min(
                      Integer.MAX_VALUE,
                      (Runtime.getRuntime().maxMemory() >> 10) / DICTIONARY_SHARE));
      case ZSTD -> new ZstdInputStreamNoFinalizer(withLastByteAlone(packed));
      case GZIP, ZIP -> throw new IllegalStateException("the JDK unpacks " + compression);
    };
  }

  /**
   * zstd-jni overlooks that a frame is cut short if the same read also ended the frame before it.
   */
  private static InputStream withLastByteAlone(InputStream packed) {
    return new PushbackInputStream(packed) {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        if (count > 1) {
          unread(target[offset + --count]);
        }
        return count;
      }
    };
  }

  @Override
  public Table openParquet(FileChannel file, String name, Options options) throws IOException {
    try {
      return new ParquetTable(new ParquetFile(file, name), options);
    } catch (IOException | RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }
}

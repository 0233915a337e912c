package dev.dashpot.io.bytes;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** The one file in a zip archive. */
final class ZippedFile extends BlockStream {
  private final String name;
  private final ZipInputStream zip;
  private final List<String> entries = new ArrayList<>();
  private boolean ended;

  /** With the archive's path, a second file is refused before the first is read. */
  ZippedFile(InputStream packed, String name, @Nullable Path path) throws IOException {
    this.name = name;
    // Any bytes are valid in this encoding, and a name only ever reaches a message.
    this.zip = new ZipInputStream(packed, StandardCharsets.ISO_8859_1);
    if (path != null && path.getFileSystem().equals(FileSystems.getDefault())) {
      try (ZipFile listed = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
        check(listed.stream().filter(ZippedFile::isContent).map(ZipEntry::getName).toList());
      }
    }
    nextFile();
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = ended ? -1 : zip.read(target, offset, length);
    if (count < 0 && !ended) {
      ended = true;
      nextFile();
    }
    return count;
  }

  private void nextFile() throws IOException {
    for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
      if (isContent(entry)) {
        entries.add(entry.getName());
        break;
      }
    }
    check(entries);
  }

  /** macOS adds files of its own. */
  private static boolean isContent(ZipEntry entry) {
    return !entry.isDirectory() && !entry.getName().matches("__MACOSX/.*|(.*/)?\\.DS_Store");
  }

  private void check(List<String> files) throws DataException {
    String what = null;
    if (anyMatches(files, "\\[Content_Types]\\.xml|mimetype|(xl|_rels|docProps|Index)/.*")) {
      what = Foreign.WORKBOOK;
    } else if (anyMatches(files, ".*\\.npy")) {
      what = "NumPy's .npz, which cannot be mapped. Unzip it, or write each array with numpy.save";
    } else if (files.isEmpty()) {
      what = "a zip archive or a workbook that is empty, damaged or cut short";
    } else if (files.size() > 1) {
      what = "a zip archive of several files: " + Texts.list(files) + ". Unzip the one to read";
    }
    if (what != null) {
      throw new DataException(name + ": this is " + what);
    }
  }

  private static boolean anyMatches(List<String> files, String pattern) {
    return files.stream().anyMatch(Pattern.compile(pattern).asMatchPredicate());
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}

package dev.dashpot.io.bytes;

import dev.dashpot.io.DataException;

/** Files that are no table to Dashpot, by their first bytes, with what to do about each. */
public final class Foreign {
  static final String WORKBOOK =
      "a workbook, as Excel saves one. Save the sheet as CSV: File, Save As, CSV UTF-8";

  private static final int TAR_MARK_AT = 257;

  private static final String[][] OPENINGS = {
    {"\u00d0\u00cf\21\u00e0", WORKBOOK},
    {
      "\u0093NUMPY",
      "a NumPy array, which is mapped, so it must be a plain file: not compressed, and no pipe"
    },
    {"7z\u00bc\u00af", "a 7z archive. Unpack it"},
    {"ARROW1\0", "an Arrow or Feather file. Save it as Parquet"},
    {"%PDF-", "a PDF document, not a table"},
    {"<?xml", "XML. Export it as CSV"},
    {"<!DOCTYPE", "a web page, not a table"},
    {"{\"", "JSON. Export it as CSV"},
    {"[{", "JSON. Export it as CSV"},
    {"{\n", "JSON. Export it as CSV"},
    {"[\n", "JSON. Export it as CSV"},
    {"{\r", "JSON. Export it as CSV"},
    {"[\r", "JSON. Export it as CSV"},
    {"%%MatrixMarket", "a Matrix Market file, which has no labels. Export the data as LIBSVM"},
  };

  private Foreign() {}

  public static void refuse(String name, String start) throws DataException {
    for (String[] foreign : OPENINGS) {
      if (start.startsWith(foreign[0])) {
        throw new DataException(name + ": this is " + foreign[1]);
      }
    }
    if (start.startsWith("ustar", TAR_MARK_AT) && start.indexOf('\0') >= 0) {
      throw new DataException(name + ": this is a tar archive. Unpack it with tar -xf");
    }
  }
}

package dev.dashpot.io.delimited;

import dev.dashpot.io.common.Options;
import dev.dashpot.io.sniff.Layout;
import dev.dashpot.io.table.ParsedRows;
import dev.dashpot.io.table.TextTable;
import dev.dashpot.io.text.CellScanner;
import dev.dashpot.io.text.ChunkParser;
import dev.dashpot.io.text.TextInput;

/** A table of delimited text. */
public final class DelimitedTable extends TextTable {
  private final Layout layout;

  /** The input stands at the first row of data. */
  public DelimitedTable(TextInput input, Options options, Layout layout) {
    super(input, options, layout.outline(), new CellScanner(layout.delimiter()));
    this.layout = layout;
  }

  @Override
  protected ChunkParser parser(ParsedRows rows) {
    return new DelimitedParser(layout, rows);
  }
}

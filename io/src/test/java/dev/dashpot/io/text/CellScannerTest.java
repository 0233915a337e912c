package dev.dashpot.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.dashpot.io.bytes.Origin;
import dev.dashpot.io.bytes.Unpacked;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CellScannerTest {
  private static final String[] PIECES = {
    "a", "1", "\"", ",", ";", "\n", "\r\n", "\r", " ", "é", "|"
  };

  @Test
  void readsWhatFastCsvWritesWhereverTheChunksEnd() throws Exception {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 300; trial++) {
      char delimiter = ",;|\t".charAt(random.nextInt(4));
      List<String> expected = new ArrayList<>();
      String text = randomTable(random, delimiter, expected);
      assertThat(scan(text, delimiter, random.nextInt(1, 40))).as(text).isEqualTo(expected);
    }
  }

  @Test
  void takesBlanksAroundQuotesAndQuotesInsideCells() throws Exception {
    assertThat(scan("a, \"b,c\" ,5\" nail,\"Big\" Joe\n", ',', 4))
        .containsExactly("[a, b,c, 5\" nail, \"Big\" Joe]");
    assertThat(scan("  a \t \"b c\"  \"\" d  \n", ' ', 4)).containsExactly("[a, b c, , d]");
  }

  private static String randomTable(SplittableRandom random, char delimiter, List<String> rows)
      throws IOException {
    StringWriter text = new StringWriter();
    LineDelimiter ending =
        List.of(LineDelimiter.LF, LineDelimiter.CRLF, LineDelimiter.CR).get(random.nextInt(3));
    try (CsvWriter csv =
        CsvWriter.builder().fieldSeparator(delimiter).lineDelimiter(ending).build(text)) {
      for (int row = 0; row < 8; row++) {
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < 3; column++) {
          StringBuilder cell = new StringBuilder();
          random.ints(random.nextInt(5), 0, PIECES.length).forEach(i -> cell.append(PIECES[i]));
          cells.add(cell.toString());
        }
        csv.writeRecord(cells);
        rows.add(cells.stream().map(Texts::clean).toList().toString());
      }
    }
    return text.toString();
  }

  private static List<String> scan(String text, char delimiter, int chunkBytes) throws Exception {
    Options options = new Options();
    options.chunkBytes = chunkBytes;
    CellScanner scanner = new CellScanner(delimiter);
    List<String> rows = new ArrayList<>();
    try (TextInput input =
        new TextInput(
            Unpacked.open(Origin.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "data")),
            options)) {
      Chunker chunker = new Chunker(input, options, scanner);
      Chunk chunk = new Chunk();
      long lines = 0;
      for (; !chunker.isFinished(); lines += scanner.lines) {
        chunker.next(chunk);
        scanner.reset(chunk);
        for (int at = 0; at < chunk.length; ) {
          List<String> cells = new ArrayList<>();
          do {
            at = scanner.next(at);
            cells.add(scanner.text());
          } while (!scanner.endsRecord);
          rows.add(cells.toString());
        }
      }
      assertThat(lines).as(text).isEqualTo(text.lines().count());
    }
    return rows;
  }
}

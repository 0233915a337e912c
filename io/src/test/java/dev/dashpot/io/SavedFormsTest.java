package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.gzip;
import static dev.dashpot.io.Fixtures.inPieces;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table gives one matrix, however it was saved. */
class SavedFormsTest {
  private static final String HEADER = "größe,city,age,y\n";
  private static final String BODY =
      """
      1.5,Zürich,30,1
      -2.25,Bern,41,0
      0.125,Zürich,52,0
      1e-3,Genève,63,1
      40.5,Bern,74,1
      """;
  private static final String ROWS =
      "1.5 0 1 30 | 1; -2.25 0 0 41 | 0; 0.125 0 1 52 | 0; 0.001 1 0 63 | 1; 40.5 0 0 74 | 1";

  private static Map<String, String> dialects(String table) {
    Map<String, String> forms = new LinkedHashMap<>();
    String quoted = table.replaceAll("([^,\n]+)", "\"$1\"");
    forms.put("commas", table);
    forms.put("semicolons", table.replace(',', ';'));
    forms.put("tabs", table.replace(',', '\t'));
    forms.put("pipes", table.replace(',', '|'));
    forms.put("spaces", table.replace(',', ' '));
    forms.put("aligned", table.replace(",", "   ").replaceAll("(?m)^(.+)$", "  $1 "));
    forms.put("padded", table.replace(",", " , "));
    forms.put("quoted", quoted);
    forms.put("quoted and padded", quoted.replace(",", ", "));
    forms.put("quoted spaces", quoted.replace(',', ' '));
    forms.put("decimal commas", table.replace(',', ';').replace('.', ','));
    forms.put("decimal commas, tabs", table.replace(',', '\t').replace('.', ','));
    forms.put("decimal commas, spaces", table.replace(',', ' ').replace('.', ','));
    forms.put("decimal commas, quoted", quoted.replace('.', ','));
    forms.put("trailing columns", table.replace("\n", ",,\n"));
    return forms;
  }

  private static Map<String, String> surroundings(String table) {
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put("bare", table);
    forms.put("CRLF", table.replace("\n", "\r\n"));
    forms.put("CR", table.replace('\n', '\r'));
    forms.put("no last line end", table.stripTrailing());
    forms.put("blank lines", "\n \n" + table.replace("\n", "\n\n") + "  \n");
    forms.put("title", "Survey\n" + table);
    forms.put("title and gap", "Survey of 2024, second wave; final\n\n" + table);
    forms.put("comments", "# made by a tool, v1\n#n=5\n".repeat(60) + table + "# end\n");
    return forms;
  }

  @TestFactory
  List<DynamicTest> everyDialectInEverySurrounding() {
    List<DynamicTest> tests = new ArrayList<>();
    for (String header : List.of(HEADER, "")) {
      dialects(header + BODY)
          .forEach(
              (dialect, table) ->
                  surroundings(table)
                      .forEach(
                          (around, text) ->
                              tests.add(
                                  dynamicTest(
                                      dialect
                                          + ", "
                                          + around
                                          + (header.isEmpty() ? ", no header" : ""),
                                      () -> assertSame(text, !header.isEmpty())))));
    }
    return tests;
  }

  private static void assertSame(String text, boolean named) throws IOException {
    Dataset data = inPieces(READER, 16, 9).read(source(text));
    assertThat(show(data)).as(text).isEqualTo(ROWS);
    assertThat(data.schema().featureNames().get(0)).as(text).isEqualTo(named ? "größe" : "column1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sep=,\n",
        "\"sep=,\"\n",
        "Survey,,,\n,,,\n",
        "Exported by,Ann,,\nYear,2024,,\n\n",
        "Exported by,Ann\nRows,5\n",
        ",Person,,Outcome\n",
        "#a,b,c,d\n",
        "% a note\n// another\n"
      })
  void linesAboveTheHeader(String above) throws IOException {
    assertSame(above + HEADER + BODY + ",,,\n,,,\n", true);
  }

  @Test
  void headersOfNumpyPandasAndR() throws IOException {
    assertSame("# " + HEADER + BODY, true);
    assertSame(("# " + HEADER + BODY).replace(',', ' '), true);
    StringBuilder pandas = new StringBuilder("," + HEADER);
    StringBuilder r = new StringBuilder("\"größe\" \"city\" \"age\" \"y\"\n");
    List<String> lines = BODY.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      pandas.append(i).append(',').append(lines.get(i)).append('\n');
      r.append('"').append(i + 1).append("\" ").append(lines.get(i).replace(',', ' ')).append('\n');
    }
    assertSame(pandas.toString(), true);
    assertSame(r.toString(), true);
  }

  @Test
  void everyEncodingPlainOrPacked() throws IOException {
    String text = HEADER + BODY;
    List<byte[]> forms = new ArrayList<>();
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      forms.add(text.getBytes(charset));
      forms.add(("\ufeff" + text).getBytes(charset));
    }
    forms.add(("\ufeff" + text).getBytes(Charset.forName("UTF-32LE")));
    forms.add(text.getBytes(Charset.forName("windows-1252")));
    forms.add(text.replaceFirst("ü", "u\u0308").getBytes(UTF_8));
    for (byte[] bytes : forms) {
      for (byte[] saved : List.of(bytes, gzip(bytes))) {
        Dataset data = READER.read(source(saved));
        assertThat(show(data)).isEqualTo(ROWS);
        assertThat(data.schema().featureNames())
            .containsExactly("größe", "city=Genève", "city=Zürich", "age");
      }
    }
  }

  @Test
  void anotherCodePageIsWarnedOfUntilItIsNamed() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] bytes = "вес,y\n1,2\n3,4\n".getBytes(cyrillic);
    assertThat(READER.read(source(bytes)).warnings())
        .singleElement()
        .asString()
        .contains("--encoding");
    Dataset named = READER.withEncoding(cyrillic).read(source(bytes));
    assertThat(named.schema().featureNames()).containsExactly("вес");
    assertThat(named.warnings()).isEmpty();
    assertThat(refusal(READER.withEncoding(UTF_8), source(bytes))).contains("not valid UTF-8");
  }

  @Test
  void joinedGzipMembersFromASlowPipeAreAllRead() throws IOException {
    // Long enough that the look at the first bytes does not already fetch the second member.
    String half = Fixtures.rows(1_000, row -> row * row + "," + row);
    byte[] member = gzip(half.getBytes(UTF_8));
    SequenceInputStream pipe =
        new SequenceInputStream(new ByteArrayInputStream(member), new ByteArrayInputStream(member));
    assertThat(show(READER.read(Source.of(pipe, "pipe")))).isEqualTo(show(read(half + half)));
  }

  @Test
  void otherFilesAreNamedForWhatTheyAre() throws IOException {
    byte[] packed = gzip((HEADER + BODY).getBytes(UTF_8));
    assertThat(refusal(READER, source(Arrays.copyOf(packed, packed.length - 9))))
        .contains("gzip", "cut short");
    assertThat(refusal("PK\3\4 and so on")).contains("workbook");
    assertThat(refusal("{\"a\": 1}")).contains("JSON");
    assertThat(refusal("[\r\n {\"a\": 1}\r\n]")).contains("JSON");
    assertThat(refusal("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 5\n"))
        .contains("Matrix Market");
    assertThat(refusal("\0\2\0\0\3".repeat(40))).contains("binary");
    assertThat(refusal("")).contains("empty");
    assertThat(refusal(HEADER)).contains("no rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "sv-SE", "tr-TR", "ar"})
  void theDefaultLocaleChangesNothing(String tag) throws IOException {
    String text = "ID_x,y\n" + "1.5,INDIA\n-2,iran\n".repeat(600);
    Dataset expected = read(text);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Dataset data = READER.withFormat(Format.CSV).withLabel("Y").read(source(text));
      assertThat(show(data)).isEqualTo(show(expected)).startsWith("1.5 | 0; -2 | 1");
      assertThat(data.summary()).isEqualTo(expected.summary());
      assertThat(Format.LIBSVM.id() + Missing.IMPUTE.id()).isEqualTo("libsvmimpute");
    } finally {
      Locale.setDefault(before);
    }
  }
}

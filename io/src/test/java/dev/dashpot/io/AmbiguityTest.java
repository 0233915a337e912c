package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.inPieces;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where two readings are possible, the error names the flag, and the flag settles it. */
class AmbiguityTest {
  @Test
  void thousandsOrThreeDecimals() throws IOException {
    String text = "a\ty\n1,234\t1\n12,500\t2\n";
    assertThat(refusal(text)).contains("line 2, column 1 (a)", "\"1,234\"", "--decimal");
    assertThat(show(READER.withDecimalMark(".").read(source(text))))
        .isEqualTo("1234 | 1; 12500 | 2");
    assertThat(show(READER.withDecimalMark("comma").read(source(text))))
        .isEqualTo("1.234 | 1; 12.5 | 2");
    assertThat(read(text.replace('\t', ';')).warnings())
        .singleElement()
        .asString()
        .contains("--decimal");
    assertThat(show(read(text + "0,5\t3\n"))).isEqualTo("1.234 | 1; 12.5 | 2; 0.5 | 3");
  }

  @Test
  void groupedThousandsThatLeaveNoDoubt() throws IOException {
    assertThat(show(read("a;y\n1.234,5;1\n1\u00a0234;2\n\u22122,5;3\n")))
        .isEqualTo("1234.5 | 1; 1234 | 2; -2.5 | 3");
    assertThat(show(read("a,y\n\"1,234.5\",1\n\"1,234,567\",2\n")))
        .isEqualTo("1234.5 | 1; 1234567 | 2");
  }

  @Test
  void twoDecimalMarksInOneFile() throws IOException {
    String text = "a;y\n" + "2.5;1\n".repeat(50) + "1,5;0\n";
    assertThat(refusal(inPieces(READER, 32, 100), text))
        .contains("line 52", "\"1,5\"", "line 2", "--decimal");
    assertThat(refusal(text)).contains("line 52", "\"1,5\"", "line 2", "--decimal");
    assertThat(refusal(READER.withDecimalMark("."), text)).contains("line 52", "not a number");
    String grouped = "a;y\n2,5;1\n3.750;0\n";
    assertThat(refusal(grouped)).contains("--decimal");
    assertThat(show(READER.withDecimalMark(",").read(source(grouped))))
        .isEqualTo("2.5 | 1; 3750 | 0");
  }

  @Test
  void aDecimalCommaThatFirstAppearsLate() throws IOException {
    Dataset data = read("a;y\n" + "2;1\n".repeat(50_000) + "1,5;0\n");
    assertThat(data.features().get(50_000, 0)).isEqualTo(1.5);
  }

  @Test
  void decimalCommasBetweenCommas() {
    assertThat(refusal("x,y\n1,5,2,5\n3,5,4,5\n5,5,6,5\n")).contains("line 1", "2 cells", "have 4");
  }

  @Test
  void commasOrSpaces() throws IOException {
    String text = "1,500 200,300\n2,500 100,300\n";
    assertThat(refusal(text)).contains("--delimiter");
    assertThat(show(READER.withDelimiter("comma").read(source(text)))).startsWith("1 500200 | 300");
  }

  @Test
  void otherSignsInsideCellsDoNotDelimit() throws IOException {
    assertThat(read("place,y\nroom 12345 b,0\nroom 54321 c,1\n").schema().featureNames())
        .containsExactly("place=room 54321 c");
    assertThat(show(read("1,a;b,2\n3,a;c,4\n5,a;b,6\n"))).isEqualTo("1 0 | 2; 3 1 | 4; 5 0 | 6");
    assertThat(show(read("a b\t1\nc d\t2\na b\t3\n"))).isEqualTo("0 | 1; 1 | 2; 0 | 3");
    assertThat(show(read("t,y\n12:30,1\n13:00,2\n"))).isEqualTo("0 | 1; 1 | 2");
    assertThat(show(read("a\t\tb\ty\n10\t\t2\t3\n4000000\t5\t6\n7\t\t8\t9\n1234567\t1\t2\n")))
        .startsWith("10 2 | 3; 4000000 5 | 6");
  }

  @Test
  void aHeaderOrARow() throws IOException {
    String text = "400.5,410,protein\n1,2,3\n4,5,6\n";
    assertThat(refusal(text)).contains("line 1", "protein", "--header", "--no-header");
    assertThat(show(READER.withHeader(true).read(source(text)))).isEqualTo("1 2 | 3; 4 5 | 6");
    assertThat(show(READER.withLabel("protein").read(source(text)))).isEqualTo("1 2 | 3; 4 5 | 6");
    assertThat(refusal(READER.withHeader(false), text)).contains("line 1, column 3", "\"protein\"");
    assertThat(refusal("0,1,2\n" + "0.5,1.5,2.5\n".repeat(9))).contains("pandas", "--header");
    assertThat(read("2019,2020,2021,y\n1,2,3,4\n5,6,7,8\n").labels()).containsExactly(4, 8);
    assertThat(read("0,1,2\n3,4,5\n").labels()).containsExactly(2, 5);
  }

  @Test
  void aTableOfWordsAlone() throws IOException {
    String rows = "red,round,yes\ngreen,flat,no\n".repeat(15);
    assertThat(read(rows).labels()).hasSize(30);
    assertThat(read("colour,shape,ripe\n" + rows).schema().labelName()).isEqualTo("ripe");
  }

  @Test
  void aSecondHeader() throws IOException {
    String text = "mass,length,y\nkg,m,s\n1,2,3\n4,5,6\n";
    assertThat(refusal(text)).contains("line 2", "units", "--skip");
    assertThat(read(text.replace("kg,m,s", "\nkg,m,s")).schema().labelName()).isEqualTo("s");
    assertThat(show(READER.withSkippedLines(2).read(source(text)))).isEqualTo("1 2 | 3; 4 5 | 6");
  }

  @Test
  void aRaggedRowIsNeverTakenForATitle() {
    assertThat(refusal("1,2\n1,2,3\n4,5,6\n")).contains("line 1", "2 cells");
    assertThat(refusal("a,2\nb,2,3\nc,5,6\n")).contains("line 1", "--skip 1");
    assertThat(refusal("a,b,y\n1,2,3\n4,5\n7,8,9\n")).contains("line 3", "2 cells", "3 columns");
    assertThat(refusal("a,b,y\n1,2,3\n4,5,6,7\n7,8,9\n")).contains("line 3", "4 cells");
  }

  @Test
  void anUnclosedQuote() {
    assertThat(refusal("a,y\n1,2\n3,4\n\"5,6\n7,8\n")).contains("line 4", "quote");
  }

  @Test
  void aSpreadsheetErrorInTheFirstColumnIsNoComment() {
    for (String error : new String[] {"#DIV/0!", "#NAME?", "#WERT!"}) {
      assertThat(refusal("a,y\n1,2\n" + error + ",3\n6,7\n")).contains("line 3, column 1", error);
      assertThat(refusal("a,y\n" + error + ",3\n1,2\n6,7\n")).contains("line 2, column 1", error);
    }
  }

  @Test
  void negativesInBracketsAreNoCategories() {
    StringBuilder text = new StringBuilder("loss,y\n");
    for (int row = 0; row < 60; row++) {
      text.append('(').append(row % 12).append(".5),1\n");
    }
    assertThat(refusal(text.toString())).contains("line 2", "(0.5)", "plain numbers");
  }

  @Test
  void aHashThatOpensData() throws IOException {
    assertThat(show(read("colour,y\n#f00,1\n#0f0,2\n#f00,3\n"))).isEqualTo("1 | 1; 0 | 2; 1 | 3");
    assertThat(read("#,a,y\n1,5,1\n2,6,0\n").schema().featureNames()).containsExactly("#", "a");
    assertThat(read("a,y\n1,2\n#N/A,3\n#4,5\n6,7\n").summary())
        .contains("1 comment", "dropped 1 row");
  }

  @Test
  void aListInsideACellDoesNotOutvoteTheHeader() throws IOException {
    DataReader reader = READER.withDropped(List.of("2"));
    for (String signs : List.of("\t,", ";,", "|,", ",|", "\t ", "\t;")) {
      String text = "x_v_y\n1_11~22~33~44_7\n2_15~25~35~45_8\n3_12~21~31~41_9\n";
      text = text.replace('_', signs.charAt(0)).replace('~', signs.charAt(1));
      assertThat(show(reader.read(source(text)))).as(text).isEqualTo("1 | 7; 2 | 8; 3 | 9");
    }
    assertThat(read("Survey; final\n1,a;b,2\n3,a;c,4\n").labels()).containsExactly(2, 4);
    assertThat(read("place;y\n48.1,11.5;1\n52.5,13.4;0\n").labels()).containsExactly(1, 0);
    assertThat(show(read("Survey, wave two\n1,5;2\n2,5;3\n"))).isEqualTo("1.5 | 2; 2.5 | 3");
  }

  @Test
  void numbersBetweenSpacesAndANameAfterATab() throws IOException {
    String text = "18.0   8   307.0\t\"a b\"\n15.0   4   98.00\t\"c d\"\n";
    assertThat(show(READER.withDropped(List.of("4")).read(source(text))))
        .isEqualTo("18 8 | 307; 15 4 | 98");
  }

  @Test
  void anEmptyLastColumnOrAStrayDelimiter() throws IOException {
    String text = "1,2,3,\n4,5,6,\n";
    assertThat(read(text).warnings())
        .singleElement()
        .asString()
        .contains("empty cell", "--label 3");
    assertThat(READER.withLabel("3").read(source(text)).warnings()).isEmpty();
    assertThat(read("a,b,y,\n" + text).warnings()).isEmpty();
  }

  @Test
  void firstRowsThatLackTheirNumbersAreNoTitles() throws IOException {
    String text = "a,,u,,no\nb,y,v,,yes\na,x,u,3,no\nb,y,v,4,yes\n";
    assertThat(READER.withMissing(Missing.IMPUTE).read(source(text)).labels())
        .containsExactly(0, 1, 0, 1);
    assertThat(read("Survey,,\na,1,2\nb,3,4\n").summary()).contains("skipped 1 line");
  }
}

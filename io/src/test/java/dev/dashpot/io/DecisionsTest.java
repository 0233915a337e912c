package dev.dashpot.io;

import static dev.dashpot.io.Fixtures.READER;
import static dev.dashpot.io.Fixtures.read;
import static dev.dashpot.io.Fixtures.refusal;
import static dev.dashpot.io.Fixtures.rows;
import static dev.dashpot.io.Fixtures.show;
import static dev.dashpot.io.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecisionsTest {
  private static final DataReader AUTO = READER.withAuto(true);

  private static final String MESSY =
      "key,day,size,doors,fence,y\n"
          + rows(
              60,
              i ->
                  String.join(
                      ",",
                      "k" + i,
                      LocalDate.ofEpochDay(i).toString(),
                      i == 9 ? "-" : i + ".5",
                      i % 4 == 3 ? "5more" : "" + i % 4,
                      i < 3 ? "wood" + i % 2 : "NA",
                      "" + i % 7));

  private static List<String> flags(List<Decision> decisions) {
    return decisions.stream().flatMap(decision -> decision.flags().stream()).toList();
  }

  private static List<String> chosen(String text) throws IOException {
    return flags(AUTO.read(source(text)).decisions());
  }

  @Test
  void oneRefusalListsEverythingAndAutoTakesTheSame(@TempDir Path folder) throws IOException {
    Source file = Source.of(Files.writeString(folder.resolve("messy.csv"), MESSY));
    DataException refusal = catchThrowableOfType(DataException.class, () -> READER.read(file));
    List<String> all =
        List.of(
            "--drop=key",
            "--date=day",
            "--na=NA",
            "--na=-",
            "--categorical=doors",
            "--missing=level");
    assertThat(flags(refusal.decisions())).isEqualTo(all);
    assertThat(refusal.getMessage().lines()).hasSize(5);
    assertThat(chosen(MESSY)).startsWith(all.toArray(String[]::new));
    assertThat(AUTO.read(file).features().rows()).isEqualTo(60);
  }

  @Test
  void aStreamListsWhatOneReadingShows() {
    assertThat(refusal(MESSY)).contains("(key)", "(day)", "(size)", "(doors)");
  }

  @Test
  void otherSettingsOverruleAuto() throws IOException {
    Dataset data =
        AUTO.withCategorical(List.of("key"))
            .withMissing(Missing.IMPUTE)
            .withMinCount(1)
            .read(source(MESSY));
    assertThat(flags(data.decisions()))
        .containsExactly("--date=day", "--na=NA", "--na=-", "--categorical=doors");
  }

  @Test
  void aCleanTableNeedsNoDecision() throws IOException {
    String text =
        "x,paid,c,y\n" + rows(50, i -> i % 9 + "," + (i * 37 % 101) + ",g" + i % 3 + "," + i % 5);
    assertThat(chosen(text)).isEmpty();
    assertThat(show(AUTO.read(source(text)))).isEqualTo(show(read(text)));
  }

  @Test
  void aRemnantIsFittedOnlyWhenAskedFor() throws IOException {
    String tenth = "x,y\n" + rows(20, i -> (i < 2 ? i + "," : "NA,") + i);
    assertThat(read(tenth).features().rows()).isEqualTo(2);
    assertThat(refusal(tenth + "NA,1\n")).contains("19 of 21 rows", "--missing level");
    assertThat(READER.withMissing(Missing.DROP).read(source(tenth + "NA,1\n")).features().rows())
        .isEqualTo(2);
    assertThat(chosen("x,y\n" + rows(30, i -> i + (i < 2 ? "," + i : ","))))
        .containsExactly("--missing=drop");
  }

  @ParameterizedTest
  @ValueSource(strings = {"customer_id", "CustomerID", "Account Number"})
  void numbersThatIdentifyAreWarnedOfAndDropped(String name) throws IOException {
    String text = name + ",x,y\n" + rows(40, i -> (i * 7919 % 1000) + "," + i % 7 + "," + i % 3);
    assertThat(read(text).warnings()).singleElement().asString().contains(name, "identifier");
    assertThat(chosen(text)).containsExactly("--drop=" + name);
  }

  @Test
  void hundredsOfLevelsAreWarnedOfAndTheRareOnesPooled() throws IOException {
    String text = "shop,y\n" + rows(900, i -> "s" + (i < 600 ? i / 2 : i % 2) + "," + i % 3);
    assertThat(read(text).warnings())
        .singleElement()
        .asString()
        .contains("300 levels", "--min-count");
    assertThat(AUTO.read(source(text)).schema().featureNames())
        .containsExactly("shop=s1", "shop=(other)");
  }

  @Test
  void autoNeverDropsTheLastFeatureByChoice() throws IOException {
    assertThat(AUTO.read(source("id,y\n" + rows(40, i -> i + "," + i % 3))).schema().featureNames())
        .containsExactly("id");
  }

  @Test
  void doubtsAboutTheLayoutAreDecidedToo() throws IOException {
    assertThat(chosen("2019,2020,2021\n" + rows(9, i -> i + ".5,7," + i * i)))
        .containsExactly("--header");
    assertThat(show(AUTO.read(source("x\ty\n1,234\t1\n12\t2\n")))).isEqualTo("1234 | 1; 12 | 2");
  }

  @Test
  void whatNoFlagSettlesHasNone() {
    DataException joined =
        catchThrowableOfType(
            DataException.class,
            () -> AUTO.read(source("x,y\n" + rows(99, i -> i == 70 ? "x,y" : i + ",1"))));
    assertThat(joined).hasMessageContaining("header again");
    assertThat(flags(joined.decisions())).isEmpty();
    assertThat(refusal(AUTO, "x,y\n" + rows(20, i -> i + ",1") + "Total,20\n"))
        .contains("line 22", "totals");
  }

  @Test
  void namesMayStandApartOrInSingleQuotes() throws IOException {
    Dataset r =
        read(
            "\"dose\" \"age\" \"y\"\n\n"
                + rows(9, i -> "\"" + (i + 1) + "\" " + i % 3 + " 5" + i + " 1." + i));
    assertThat(r.schema().featureNames()).containsExactly("dose", "age");
    assertThat(READER.withLabel("a").read(source("'a' 'b'\n1 2\n3 5\n")).labels())
        .containsExactly(1, 3);
  }

  @Test
  void libsvmMayHaveSignedIndicesAndBeginWithBareLabels() throws IOException {
    assertThat(show(read("1 +1:2 +2:3\n0 2:1\n"))).isEqualTo("2 3 | 1; 0 1 | 0");
    assertThat(read("1\n".repeat(80_000) + "0 3:7\n").features().get(80_000, 2)).isEqualTo(7);
  }
}

package dev.dashpot.promises;

import static dev.dashpot.promises.Promise.assertKept;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A Java program that was written against a release still compiles and links. */
class JavaApiTest {
  @ParameterizedTest
  @MethodSource("dev.dashpot.promises.Release#all")
  void classesAndMethodsStay(Release release, @TempDir Path scratch) throws IOException {
    ApiComparison comparison = new ApiComparison(scratch);
    Path stubs = comparison.compile(Release.children(release.stubs()));
    List<Path> today = Library.ALL.stream().map(Library::classes).toList();
    assertKept(release, "the Java API stays compatible", comparison.breaks(stubs, today));
  }

  @ParameterizedTest
  @MethodSource("dev.dashpot.promises.Release#all")
  void modulesKeepTheirNamesAndExports(Release release) throws IOException {
    assertKept(
        release,
        "the modules keep these names and exports",
        Release.lost(Release.lines(release.modules()), Library.moduleFacts()));
  }

  @ParameterizedTest
  @MethodSource("dev.dashpot.promises.Release#all")
  void enumsGrowOnlyAtTheirEnd(Release release) throws IOException {
    assertKept(
        release,
        "an enum gains constants only at its end, after these",
        Release.lost(Release.lines(release.enums()), Library.enumFacts()));
  }
}

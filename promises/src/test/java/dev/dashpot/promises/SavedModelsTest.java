package dev.dashpot.promises;

import static dev.dashpot.promises.Promise.assertKept;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that a release's fit saved. ModelFileTest in io covers each key of the format. */
class SavedModelsTest {
  /** Kernels add in different orders. */
  private static final double ROUNDING = 1e-12;

  @TempDir Path scratch;

  @ParameterizedTest
  @MethodSource("dev.dashpot.promises.Release#all")
  void modelsOpenWholeAndPredictAsTheyDid(Release release) throws IOException {
    List<Path> folders = Release.children(release.models());
    assertThat(folders).isNotEmpty();
    List<String> breaks = new ArrayList<>();
    for (Path folder : folders) {
      ModelRecord record = new ModelRecord(folder);
      try {
        differences(record).forEach(one -> breaks.add(record.model() + ": " + one));
      } catch (IOException refused) {
        breaks.add(record.model() + ": " + refused.getMessage());
      }
    }
    assertKept(release, "its model files open whole, and predict the same", breaks);
  }

  private List<String> differences(ModelRecord record) throws IOException {
    List<String> differences = new ArrayList<>();
    Release.lost(Release.lines(record.contents()), record.facts())
        .forEach(fact -> differences.add("no longer holds " + fact));
    for (boolean margins : new boolean[] {false, true}) {
      List<String> then = Release.lines(record.predictions(margins));
      List<String> now = record.predict(margins, scratch).result().lines().toList();
      if (now.size() != then.size()) {
        differences.add("predict writes " + now.size() + " lines, not " + then.size());
        continue;
      }
      for (int row = 0; row < then.size(); row++) {
        if (!beginsAlike(then.get(row).split(",", -1), now.get(row).split(",", -1))) {
          differences.add("predict writes " + now.get(row) + ", not " + then.get(row));
          break;
        }
      }
    }
    record.run("fit @" + record.data() + " --l2 1 --warm-start @model.json", scratch).result();
    return differences;
  }

  private static boolean beginsAlike(String[] then, String[] now) {
    for (int cell = 0; cell < then.length; cell++) {
      if (cell >= now.length || !(then[cell].equals(now[cell]) || isClose(then[cell], now[cell]))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isClose(String then, String now) {
    try {
      double expected = Double.parseDouble(then);
      return Math.abs(Double.parseDouble(now) - expected) <= ROUNDING * (1 + Math.abs(expected));
    } catch (NumberFormatException text) {
      return false;
    }
  }
}

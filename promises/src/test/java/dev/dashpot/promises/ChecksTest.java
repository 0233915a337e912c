package dev.dashpot.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks can fail, and let additions pass. */
class ChecksTest {
  @TempDir Path scratch;

  private Path compile(String types) throws IOException {
    Path source = Files.createTempFile(scratch, "source", ".txt");
    Files.writeString(source, "package dev.dashpot.trial;\n" + types);
    return new ApiComparison(scratch).compile(List.of(source));
  }

  private List<String> breaks(String before, String after) throws IOException {
    return new ApiComparison(scratch)
        .breaks(compile(before), List.of(compile(after))).stream()
            .map(one -> one.replace("dev.dashpot.trial.", ""))
            .toList();
  }

  @Test
  void breaksOfSourceAndOfBinariesAreNamed() throws IOException {
    String before =
        """
        public class Gone {}
        public interface Face {}
        public abstract class Open { protected Open() {} }
        public class Kept {
          public Kept(int a) {}
          public native void wider(int a);
          public native void risky();
          public native java.util.List<String> names();
          public native void take(java.util.List<String> a);
        }
        """;
    String after =
        """
        public interface Face { void more(); }
        public abstract class Open { protected Open() {} public abstract void more(); }
        public class Kept {
          public native void wider(long a);
          public native void risky() throws Exception;
          public native java.util.List<Object> names();
          public native void take(java.util.List<Object> a);
        }
        """;
    assertThat(breaks(before, after))
        .contains(
            "Gone: CLASS_REMOVED",
            "Face.more(): METHOD_ADDED_TO_INTERFACE",
            "Open.more(): METHOD_ABSTRACT_ADDED_TO_CLASS",
            "new Kept(int): CONSTRUCTOR_REMOVED",
            "Kept.wider(int): METHOD_REMOVED",
            "Kept.risky(): METHOD_NOW_THROWS_CHECKED_EXCEPTION",
            "Kept.take(java.util.List): METHOD_PARAMETER_GENERICS_CHANGED",
            "Kept.names(): METHOD_RETURN_TYPE_GENERICS_CHANGED");
  }

  @Test
  void additionsToTheApiPass() throws IOException {
    String before =
        """
        public interface Face {}
        public enum Kind { A }
        public abstract class Closed { Closed() {} }
        public final class Kept {}
        """;
    String after =
        """
        public interface Face { default void more() {} static void also() {} }
        public enum Kind { A, B }
        public abstract class Closed { Closed() {} public abstract void more(); }
        public interface Fresh { void run(); }
        public final class Kept implements Fresh {
          public void run() {}
          public void read() throws Exception {}
        }
        """;
    assertThat(breaks(before, after)).isEmpty();
  }

  @Test
  void aFactMayGrowOnlyAtItsEnd() {
    List<String> promised = List.of("Kind: A, B");
    assertThat(Release.lost(promised, List.of("new", "Kind: A, B, C"))).isEmpty();
    assertThat(Release.lost(promised, List.of("Kind: B, A", "Kind: A, C, B", "Kind: A, BC")))
        .isEqualTo(promised);
  }

  @Test
  void flagsThatTheParserLacksAreRefused() {
    Flags flags = new Flags();
    assertThat(flags.refusals("fit --l1 0|-1|2 FILE")).singleElement().asString().contains("-1");
    assertThat(flags.refusals("fit --no-such-flag FILE")).hasSize(1);
    assertThat(flags.refusals("bench --no-such-flag FILE")).hasSize(1);
    assertThat(flags.refusals("compare --label FILE")).hasSize(1);
    assertThat(flags.refusals("no-such-command")).hasSize(1);
  }

  @Test
  void aNewConstantInTheJsonIsFound() throws IOException {
    String json = "{\"status\":\"converged\",\"path\":[{\"status\":\"tired\"}]}";
    Call call = new Call("fit - --json", scratch, 0, json, "");
    assertThat(Outputs.unknownWords(call, List.of("status converged")))
        .containsExactly("status tired");
  }
}

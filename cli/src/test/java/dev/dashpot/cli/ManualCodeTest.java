package dev.dashpot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles and runs a page's Java, given a matrix x and labels y. Other pages have tests beside
 * their subjects.
 */
class ManualCodeTest {
  private static final Pattern JAVA = Pattern.compile("(?s)```java\n(.*?)```");

  private static final String FRAME =
      """
      import dev.dashpot.io.*;
      import dev.dashpot.linear.*;
      import dev.dashpot.matrix.*;
      import dev.dashpot.solver.*;
      import java.nio.*;
      import java.nio.channels.FileChannel;
      import java.nio.file.Path;
      import java.util.*;
      import java.util.concurrent.ForkJoinPool;
      import java.util.function.Supplier;

      public class Page {
        static Path folder;

        public static void run(Path in) throws Exception {
          folder = in;
          new Page().blocks();
        }

        Matrix x = Matrix.dense(new Random(1).doubles(1000).toArray(), 200, 5);
        double[] y = new Random(2).ints(200, 0, 2).asDoubleStream().toArray();

        Rows source = new Rows();

        class Rows {
          int next;

          int fill(double[] values, double[] labels) {
            int rows = Math.min(labels.length, y.length - next);
            for (int i = 0; i < rows * 5; i++) values[i] = x.get(next + i / 5, i % 5);
            System.arraycopy(y, next, labels, 0, rows);
            next += rows;
            return rows;
          }
        }

        void blocks() throws Exception {
          BLOCKS
        }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/embedding.md",
        "docs/files.md",
        "docs/models.md",
        "docs/moving.md"
      })
  void everyBlockRunsAndItsFitConverges(String page) throws Exception {
    List<String> blocks =
        JAVA.matcher(Files.readString(Path.of("..", page)))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(blocks).isNotEmpty();
    String code = blocks.stream().map(ManualCodeTest::checked).collect(Collectors.joining());
    Path source = Files.writeString(folder.resolve("Page.java"), FRAME.replace("BLOCKS", code));
    Files.writeString(folder.resolve("train.csv"), "area,price\n50,101\n70,139\n90,183\n60,118\n");
    Files.writeString(folder.resolve("test.csv"), "area\n80\n");

    ByteBuffer cells = ByteBuffer.allocate(1000 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    new Random(1).doubles(1000).forEach(cells::putDouble);
    Files.write(folder.resolve("rows.f64"), cells.array());

    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Page").getMethod("run", Path.class).invoke(null, folder);
    }
  }

  private static String checked(String block) {
    String check = "if (fit.result().status() != Status.CONVERGED) throw new AssertionError(fit);";
    String code = block.replace("Path.of(", "folder.resolve(");
    return "{\n" + code.replaceAll("(?s)Fit fit =.*?;", "$0" + check) + "}\n";
  }
}

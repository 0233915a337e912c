package dev.dashpot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Problem;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A caller's own module, compiled strictly and run on the module path and in images. */
class ModulesTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";

  @TempDir static Path folder;
  private static String modules;

  private static void tool(String name, String... arguments) {
    StringWriter output = new StringWriter();
    int status =
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(new PrintWriter(output), new PrintWriter(output), arguments);
    assertThat(status).as("%s", output).isZero();
  }

  private static String java(Path home, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, home.resolve("bin/java").toString());
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output;
  }

  @BeforeAll
  static void compileWithEveryWarningAnError() throws Exception {
    Path core = Path.of(Problem.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"), "module app { requires dev.dashpot.core; }");
    Path main =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            package app;
            import dev.dashpot.linear.*;
            import dev.dashpot.matrix.Matrix;
            public class Main {
              public static void main(String[] arguments) {
                Problem problem = Problem.leastSquares(Matrix.dense(new double[] {1, 2, 4}, 3, 1), new double[] {1, 2, 3});
                Platform.warmUp(() -> problem.objective().evaluate(new double[2], new double[2]));
                System.out.println(problem.fit().result().status() + " " + Platform.kernel() + " " + Platform.whyScalar());
              }
            }
            """);
    Path classes = folder.resolve("app");
    tool(
        "javac",
        "-Werror",
        "-Xlint:all",
        "-p",
        core.toString(),
        "-d",
        classes.toString(),
        descriptor.toString(),
        main.toString());
    modules = core + File.pathSeparator + classes;
  }

  @Test
  void theModulePathGetsTheVectorKernel() throws Exception {
    Path home = Path.of(System.getProperty("java.home"));
    assertThat(java(home, VECTORS, "-p", modules, "-m", "app/app.Main"))
        .contains("CONVERGED simd-", "Optional.empty");
    assertThat(java(home, VECTORS, "--limit-modules=java.base", "-cp", modules, "app.Main"))
        .contains("CONVERGED scalar", "jdk.management");
  }

  @Test
  void anImageGetsItAsTheManualSays() throws Exception {
    Path image = folder.resolve("image");
    tool(
        "jlink",
        "-p",
        modules,
        "--add-modules",
        "app,jdk.incubator.vector",
        "--add-options= " + VECTORS,
        "--output",
        image.toString());
    assertThat(java(image, "-m", "app/app.Main")).contains("CONVERGED simd-", "Optional.empty");
  }
}

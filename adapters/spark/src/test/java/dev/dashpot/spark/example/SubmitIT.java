package dev.dashpot.spark.example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.spark.Cluster;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the page's {@code spark-submit} command, on a Spark that has only the one jar of Dashpot.
 */
@Tag(Cluster.EVERY_VERSION)
class SubmitIT {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  @TempDir Path folder;

  @Test
  void thePagesCommandFitsAModel() throws IOException, InterruptedException {
    List<String> scripts =
        Pattern.compile("(?s)```sh\\s+(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/spark.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(scripts).singleElement().asString().startsWith("spark-submit ");
    List<String> words = List.of(scripts.get(0).split("[\\s\\\\]+"));
    install();

    // As Spark's own script does, this asks its launcher for a command, and runs that.
    List<String> launch =
        new ArrayList<>(List.of(JAVA, "-cp", sparksJars(), "org.apache.spark.launcher.Main"));
    launch.add("org.apache.spark.deploy.SparkSubmit");
    launch.addAll(words.subList(1, words.size()));
    String printed = run(launch);
    assertThat(run(List.of(printed.substring(printed.indexOf('\n') + 1).split("\0"))))
        .contains("slope 3.0");
  }

  private void install() throws IOException {
    Files.createDirectory(folder.resolve("jars"));
    Files.writeString(
        Files.createDirectory(folder.resolve("conf")).resolve("spark-defaults.conf"),
        "spark.ui.enabled false\nspark.driver.defaultJavaOptions -XX:TieredStopAtLevel=1\n");
    Path target = Files.createDirectories(folder.resolve("adapters/spark/target"));
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of("target"), "*.jar")) {
      for (Path jar : jars) {
        Files.copy(jar, target.resolve(jar.getFileName()));
      }
    }
    String[] jar = {
      "cf", folder.resolve("train.jar").toString(), "-C", "target/test-classes", "com"
    };
    assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, jar))
        .isZero();
  }

  private static String sparksJars() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(
            entry -> entry.endsWith(".jar") && !new File(entry).getName().startsWith("dashpot-"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private String run(List<String> command) throws IOException, InterruptedException {
    Path errors = folder.resolve("errors");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SPARK_HOME", folder.toString());
    environment.put("SPARK_DIST_CLASSPATH", sparksJars());
    environment.putIfAbsent("SPARK_SCALA_VERSION", "2.13");
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    environment.put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = process.waitFor();
    assertThat(status).as(Files.readString(errors)).isZero();
    return output;
  }
}

package dev.dashpot.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dashpot.bench.run.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs target/benchmarks.jar as someone who knows only JMH would, on a tiny shape. */
class BenchmarksJarIT {
  @TempDir Path folder;

  private JsonNode run(String options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Djmh.ignoreLock=true", "-jar"));
    command.add(Path.of("target/benchmarks.jar").toAbsolutePath().toString());
    String tiny = "-foe true -rf json -f 1 -r 1ms -w 1ms -p rows=300 -p columns=8 ";
    String method = options.contains("-p method=") ? "" : "-p method=nesterov ";
    command.addAll(List.of((tiny + "-p loss=logistic " + method + options).split(" ")));
    Shell.run(folder, command.toArray(String[]::new));
    return new ObjectMapper().readTree(folder.resolve("jmh-result.json").toFile());
  }

  @Test
  void everyBenchmarkRunsInAForkWithTheVectorModule() throws IOException {
    JsonNode results = run("-wi 0 -i 1 -p peer=none,read,plain,openblas,nd4j");
    try (Stream<Path> sources = Files.list(Path.of("src/main/java/dev/dashpot/bench/jmh"))) {
      assertThat(
              results.findValuesAsText("benchmark").stream().map(name -> name.split("\\.", -1)[4]))
          .hasSameElementsAs(
              sources
                  .map(source -> source.getFileName().toString().replace(".java", ""))
                  .filter(name -> name.endsWith("Benchmark"))
                  .toList());
    }
    assertThat(results.findValuesAsText("peer")).contains("openblas", "nd4j");
    assertThat(results.findValues("reached"))
        .isNotEmpty()
        .allMatch(one -> one.get("score").asDouble() == 1);
  }

  @Test
  void theManualsPlugInRunsFromOutsideTheCheckout() throws IOException {
    String manual = Files.readString(Path.of("../docs/methods.md"));
    int from = manual.indexOf("import dev.dashpot");
    Files.writeString(
        folder.resolve("HalfLook.java"), manual.substring(from, manual.indexOf("```", from)));
    JsonNode results =
        run(
            "Tolerance Iteration Update -wi 0 -i 1 -p sweeps=fused -p plugin=HalfLook.java -p method=HalfLook");
    assertThat(results.findValuesAsText("method"))
        .containsExactly("HalfLook", "HalfLook", "HalfLook");
    assertThat(results.findValue("reached").get("score").asDouble()).isEqualTo(1);
  }

  @Test
  void aWarmUpShotIsNotTheOneThatCounts() throws IOException {
    JsonNode fit = run("Tolerance -wi 1 -i 2 -prof gc").get(0).get("secondaryMetrics");
    assertThat(fit.at("/reached/score").asDouble()).isEqualTo(1);
    assertThat(fit.at("/gc.alloc.rate.norm/score").asDouble()).isPositive();
  }

  @Test
  void theScalarKernelIsTimedOnlyWhenAskedFor() throws IOException {
    String pass = "\\.PassBenchmark -wi 0 -i 1 ";
    assertThatThrownBy(() -> run(pass + "-jvmArgs -XX:TieredStopAtLevel=1"))
        .hasMessageContaining("the kernel is scalar, not simd: the C2 compiler is off");
    assertThat(run(pass + "-p kernel=scalar").findValuesAsText("kernel")).containsExactly("scalar");
  }
}

package dev.dashpot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real script in a small checkout, with stand-ins for Maven and Java that take notes. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@Timeout(120)
class LauncherTest {
  private static final String MAVEN =
      """
      #!/usr/bin/env bash
      echo "$*" >>"$TOOLS/builds"
      echo "noise from Maven"
      cat >/dev/null
      sleep "${BUILD_SECONDS:-0}"
      ! grep -q broken core/src/main/A.java || exit 1
      for module in core io formats cli bench; do
        mkdir -p $module/target/launcher-new/lib $module/target/maven-status $module/target/classes
        cat $module/src/main/* >"$module/target/dashpot-$module-$(<pom.xml).jar"
        cp core/target/*.jar $module/target/launcher-new/lib
      done
      """;
  private static final String JAVA =
      """
      #!/usr/bin/env bash
      printf '%s\\n' "$@"
      [[ $* != *' fit -'* ]] || cat
      [[ $* != *' exit-3' ]] || exit 3
      for word; do
        [[ $word != -XX:SharedArchiveFile=* || $* != *-Xshare:dump* ]] || echo classes >"${word#*=}"
      done
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path tools;
  private Path launcher;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void makeCheckout() throws IOException {
    folder = folder.toRealPath();
    checkout = folder.resolve("my checkout");
    tools = folder.resolve("my tools");
    launcher = checkout.resolve("dashpot");
    executable(launcher, Files.readString(Path.of("../dashpot")));
    executable(tools.resolve("bin/mvn"), MAVEN);
    executable(tools.resolve("bin/java"), JAVA);
    write("pom.xml", "1.0");
    for (String module : List.of("core", "io", "formats", "cli", "bench")) {
      write(module + "/pom.xml", module);
      write(module + "/src/main/A.java", module);
    }
    environment.put("PATH", tools.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("JAVA_HOME", tools.toString());
    environment.put("JAVA_OPTS", "");
    environment.put("TOOLS", tools.toString());
  }

  private static void executable(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(checkout.resolve(name).getParent());
    return Files.writeString(checkout.resolve(name), text);
  }

  private Child start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(arguments));
    return Child.start(command, folder, environment, "the user's data");
  }

  private Outcome run(String... arguments) throws IOException, InterruptedException {
    return start(arguments).await();
  }

  private List<String> builds() throws IOException {
    Path log = tools.resolve("builds");
    return Files.exists(log) ? Files.readAllLines(log) : List.of();
  }

  @Test
  void buildsOnceQuietlyAndPassesEverythingOn() throws Exception {
    environment.put("JAVA_OPTS", "-Xmx1g *");
    Outcome first = run("a b", "", "fit", "-");
    assertThat(first.code()).isZero();
    assertThat(first.out().lines())
        .containsSequence("--add-modules", "jdk.incubator.vector")
        .containsSubsequence("-XX:MaxRAMPercentage=75", "-Xmx1g", "*")
        .endsWith("dev.dashpot.cli.Main", "a b", "", "fit", "-", "the user's data")
        .doesNotContain("noise from Maven", "-Ddashpot.terminal=true");
    assertThat(run("exit-3")).extracting(Outcome::code, Outcome::err).containsExactly(3, "");
    assertThat(builds()).singleElement().asString().contains("-Dquick", "-pl cli -am");
  }

  @Test
  void buildsAgainForAChangeWhateverItsTime() throws Exception {
    run();
    Files.setLastModifiedTime(write("io/src/main/A.java", "edited"), FileTime.fromMillis(0));
    Path staleClass = write("io/target/classes/A.class", "");
    Path currentClass = write("core/target/classes/A.class", "");
    run();
    assertThat(builds()).hasSize(2);
    assertThat(staleClass).doesNotExist();
    assertThat(currentClass).exists();

    write("cli/src/main/B.java", "added");
    run();
    Files.delete(checkout.resolve("cli/src/main/B.java"));
    run();
    assertThat(builds()).hasSize(4);

    write("core/src/test/ATest.java", "not needed to run");
    write("bench/src/main/A.java", "nor this");
    run();
    assertThat(builds()).hasSize(4);
  }

  @Test
  void leavesOneCurrentCoreJar() throws Exception {
    Path jar = checkout.resolve("core/target/dashpot-core-1.0.jar");
    run("--version");
    Files.delete(jar);
    run("--version");
    assertThat(jar).hasContent("core");
    Files.writeString(jar, "built from other sources");
    run("--version");
    assertThat(jar).hasContent("core");
    write("pom.xml", "2.0");
    run("--version");
    assertThat(jar).doesNotExist();
    assertThat(jar.resolveSibling("dashpot-core-2.0.jar")).hasContent("core");
  }

  @Test
  void offersItsArchiveOfClassesOnlyToTheJdkThatMadeIt() throws Exception {
    assertThat(run().out()).contains("-XX:SharedArchiveFile=" + checkout);
    executable(tools.resolve("bin/java"), JAVA + "# another version\n");
    assertThat(run().out()).endsWith("Main\n").doesNotContain("SharedArchiveFile");
  }

  @Test
  void leavesTheCollectorToAUserWhoNamesOne() throws Exception {
    environment.put("JAVA_TOOL_OPTIONS", "");
    assertThat(run("fit", "a.csv").out()).contains("-XX:+UseParallelGC");
    environment.put("JAVA_OPTS", "-XX:+UseZGC -Xmx1g");
    assertThat(run("fit", "a.csv").out()).contains("-XX:+UseZGC").doesNotContain("Parallel");
  }

  @Test
  void makesALaterCheckedBuildCompileAgain() throws Exception {
    run();
    assertThat(checkout.resolve("core/target/classes")).exists();
    assertThat(checkout.resolve("core/target/maven-status")).doesNotExist();
  }

  @Test
  void aFailedBuildNeverRunsTheOldCode() throws Exception {
    run();
    write("core/src/main/A.java", "broken");
    for (int attempt = 0; attempt < 2; attempt++) {
      Outcome outcome = run();
      assertThat(outcome.code()).isEqualTo(1);
      assertThat(outcome.out()).isEmpty();
      assertThat(outcome.err()).contains("noise from Maven", "the build failed");
    }
  }

  @Test
  void severalAtOnceShareOneBuild() throws Exception {
    environment.put("BUILD_SECONDS", "0.5");
    for (Child child : List.of(start("x"), start("x"), start("x"))) {
      assertThat(child.await().out()).endsWith("dev.dashpot.cli.Main\nx\n");
    }
    assertThat(builds()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void stoppingItStopsMavenAndWhatMavenStarted(boolean forcibly) throws Exception {
    environment.put("BUILD_SECONDS", "600");
    Process first = start().process();
    List<ProcessHandle> started;
    do {
      Thread.sleep(20);
      started = first.descendants().toList();
    } while (started.stream()
        .noneMatch(child -> child.info().commandLine().orElse("").endsWith("sleep 600")));
    if (forcibly) {
      first.destroyForcibly();
    } else {
      first.destroy();
    }
    // An orphan that has ended may wait long to be reaped, but has no command any more.
    while (started.stream().anyMatch(child -> child.info().command().isPresent())) {
      Thread.sleep(20);
    }
    environment.remove("BUILD_SECONDS");
    assertThat(run().code()).isZero();
    assertThat(builds()).hasSize(2);
  }

  @Test
  void takesOverTheLockOfAKilledBuild() throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    Files.createDirectories(checkout.resolve("target"));
    Files.createSymbolicLink(checkout.resolve("target/launcher.lock"), Path.of(ended.pid() + ""));
    assertThat(run().code()).isZero();
    assertThat(builds()).hasSize(1);
  }

  @Test
  void buildsOnAFileSystemWithoutLinks() throws Exception {
    executable(tools.resolve("bin/ln"), "#!/bin/sh\nexit 1\n");
    assertThat(run().code()).isZero();
    assertThat(builds()).hasSize(1);
  }

  @Test
  void theWindowsLauncherStartsJavaInTheSameWay() throws Exception {
    String script = Files.readString(Path.of("src/archive/dashpot.cmd"));
    assertThat(run().out().lines())
        .filteredOn(word -> !word.matches("-Xlog:all.*|-Ddashpot.*|-XX:SharedArchive.*|/.*"))
        .hasSizeGreaterThan(5)
        .allSatisfy(word -> assertThat(script).contains(" " + word + " "));
  }

  @Test
  void benchGoesToItsOwnModuleThroughAChainOfLinks() throws Exception {
    Files.createSymbolicLink(tools.resolve("near"), Path.of("../my checkout/dashpot"));
    launcher = Files.createSymbolicLink(folder.resolve("far"), tools.resolve("near"));
    assertThat(run("profile", "a.csv").out().lines())
        .contains("-Ddashpot.home=" + checkout)
        .endsWith(
            checkout + "/bench/target/launcher/lib/*",
            "dev.dashpot.bench.Main",
            "profile",
            "a.csv");
    assertThat(builds()).singleElement().asString().contains("-pl bench -am");
  }

  @Test
  void inTheArchiveItBuildsNothingAndItsFirstFitSharesClasses() throws Exception {
    executable(folder.resolve("unpacked/bin/dashpot"), Files.readString(launcher));
    launcher = folder.resolve("unpacked/bin/dashpot");
    assertThat(run().err()).contains("do not copy");
    Files.createDirectories(folder.resolve("unpacked/lib"));
    assertThat(run().out().lines()).endsWith(folder + "/unpacked/lib/*", "dev.dashpot.cli.Main");
    assertThat(builds()).isEmpty();
    assertThat(run("fit", "a.csv").out())
        .contains("-XX:SharedArchiveFile=" + folder + "/unpacked/");
    assertThat(folder.resolve("unpacked").toFile().list()).hasSize(3);
  }

  @Test
  void namesAWrongJavaHome() throws Exception {
    environment.put("JAVA_HOME", folder.toString());
    Outcome outcome = run();
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("JAVA_HOME is " + folder);
  }
}

package dev.dashpot;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.loss.LogisticLoss;
import dev.dashpot.linear.loss.SoftmaxLoss;
import dev.dashpot.linear.loss.SquaredLoss;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .importUrl(Kernel.class.getProtectionDomain().getCodeSource().getLocation());

  private static final Map<String, List<String>> USES =
      Map.of(
          "kernel", List.of(),
          "threads", List.of(),
          "algebra", List.of("kernel", "threads"),
          "storage", List.of("kernel", "algebra"),
          "matrix", List.of("storage"),
          "solver", List.of("kernel", "threads", "algebra"),
          "linear", List.of("kernel", "threads", "algebra", "storage", "matrix", "solver"),
          "dynamics", List.of("solver"));

  /** Within linear, from the bottom up. Its public types stand above all of these. */
  private static final List<String> LAYERS =
      List.of("rows", "loss", "pass", "hessian", "newton", "mass", "stop", "run", "lasso", "path");

  private static final List<String> EXPORTED =
      Stream.of("linear", "matrix", "solver", "dynamics")
          .map(name -> "dev.dashpot." + name)
          .toList();

  private static String[] packages(Stream<String> names) {
    return names.map(name -> "dev.dashpot." + name + "..").toArray(String[]::new);
  }

  @Test
  void eachPackageUsesOnlyThoseThatItNames() {
    classes().should().resideInAnyPackage(packages(USES.keySet().stream())).check(CORE);
    USES.forEach(
        (user, used) ->
            noClasses()
                .that()
                .resideInAPackage("dev.dashpot." + user + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                    packages(
                        USES.keySet().stream()
                            .filter(other -> !other.equals(user) && !used.contains(other))))
                .check(CORE));
  }

  @Test
  void eachLayerUsesOnlyThoseUnderIt() {
    String[] all = packages(LAYERS.stream().map(layer -> "linear." + layer));
    classes()
        .that()
        .resideInAPackage("dev.dashpot.linear.*..")
        .should()
        .resideInAnyPackage(all)
        .check(CORE);
    for (int layer = 0; layer < all.length; layer++) {
      String[] above = Arrays.copyOfRange(all, layer, all.length);
      above[0] = "dev.dashpot.linear";
      noClasses()
          .that()
          .resideInAPackage(all[layer])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(CORE);
    }
  }

  @Test
  void onlyTheEnumKnowsWhichLossesThereAre() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.dashpot.linear.loss")
        .and()
        .doNotBelongToAnyOf(Loss.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(SquaredLoss.class, LogisticLoss.class, SoftmaxLoss.class)
        .check(CORE);
    assertThat(CORE.get(Loss.class).getFieldAccessesToSelf())
        .filteredOn(access -> !access.getOriginOwner().getName().startsWith(Loss.class.getName()))
        .extracting(access -> access.getOrigin().getName())
        .containsOnly("leastSquares", "logistic", "multinomial");
  }

  @Test
  void noPublicSignatureShowsAHiddenType() {
    Stream<JavaClass> shown =
        CORE.stream()
            .filter(ArchitectureTest::isApi)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    assertThat(shown.filter(type -> type.getName().startsWith("dev.dashpot")))
        .isNotEmpty()
        .allMatch(ArchitectureTest::isApi);
  }

  private static boolean isApi(JavaClass type) {
    return EXPORTED.contains(type.getPackageName())
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  @Test
  void theCoreNeedsOnlyTheJdk() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "", "dev.dashpot..", "java..", "jdk..", "com.sun.management", "org.jspecify..")
        .check(CORE);
  }

  @Test
  void onlyHiddenClassesOfTheKernelUseTheIncubator() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.dashpot.kernel")
        .or()
        .arePublic()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CORE);
  }

  @Test
  void thereIsNoMutableStaticState() {
    fields().that().areStatic().should().beFinal().check(CORE);
    Stream<JavaField> holders =
        CORE.stream()
            .flatMap(type -> type.getFields().stream())
            .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
            .filter(field -> !field.getName().startsWith("$"))
            .filter(ArchitectureTest::canChange);
    assertThat(holders).isEmpty();
  }

  /** A private array is taken to be a table of constants. */
  private static boolean canChange(JavaField field) {
    JavaClass type = field.getRawType();
    return (type.isArray() && !field.getModifiers().contains(JavaModifier.PRIVATE))
        || type.getPackageName().equals("java.util.concurrent.atomic")
        || type.getName().matches("java\\..*(Random|ThreadLocal|Hash.*|ArrayList|Builder)");
  }
}

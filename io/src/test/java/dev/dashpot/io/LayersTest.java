package dev.dashpot.io;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final String IO = "dev.dashpot.io";

  /** From the bottom up. Each may use those before it. */
  private static final List<String> LAYERS =
      List.of("common", "bytes", "text", "cells", "rows", "table", "sniff");

  /** These stand on the layers, and none uses another. */
  private static final List<String> FORMATS =
      List.of("delimited", "arff", "libsvm", "npy", "model", "synthetic");

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    JavaClasses all =
        new ClassFileImporter()
            .importUrl(DataReader.class.getProtectionDomain().getCodeSource().getLocation());
    List<String> packages =
        Stream.concat(LAYERS.stream(), FORMATS.stream()).map(name -> IO + "." + name).toList();
    classes()
        .should()
        .resideInAPackage(IO)
        .orShould()
        .resideInAnyPackage(packages.toArray(String[]::new))
        .check(all);
    for (int i = 0; i < packages.size(); i++) {
      classes()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .onlyDependOnClassesThat(
              resideOutsideOfPackage(IO + "..")
                  .or(resideInAPackage(packages.get(i)))
                  .or(
                      resideInAnyPackage(
                          packages.subList(0, Math.min(i, LAYERS.size())).toArray(String[]::new)))
                  .or(
                      belongToAnyOf(
                          DataException.class,
                          Decision.class,
                          Format.class,
                          Missing.class,
                          Progress.class)))
          .check(all);
    }
  }
}

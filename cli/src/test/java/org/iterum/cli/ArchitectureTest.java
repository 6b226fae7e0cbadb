package org.iterum.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains(TESTS))
          .importPackages("org.iterum");
  private static final String API = "org.iterum.api..";
  private static final String CORE = "org.iterum.core..";
  private static final String CLI = "org.iterum.cli..";
  private static final String ENGINE = "org.iterum.engine..";
  private static final String OUTPUT = "org.iterum.output..";

  @Test
  void theApiStandsAlone() {
    classes()
        .that()
        .resideInAPackage(API)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(API, "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void modulesKnowOnlyTheApiAndTheCore() {
    slices()
        .matching("org.iterum.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(DescribedPredicate.alwaysTrue(), resideInAnyPackage(API, CORE))
        .ignoreDependency(resideInAnyPackage(CLI), resideInAnyPackage(ENGINE, OUTPUT))
        .ignoreDependency(resideInAnyPackage(ENGINE), resideInAnyPackage(OUTPUT))
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    // An affine system hands out its own cells and pressure, so its subpackages count as one.
    SliceAssignment packages =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return SliceIdentifier.of(
                type.getPackageName().replaceFirst("(core\\.affine)\\..*", "$1"));
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(packages).should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void eachFrameworkStaysInItsLayer() {
    Map.of(
            "com.fasterxml..", List.of(ENGINE, OUTPUT),
            "com.google..", List.of(ENGINE),
            "picocli..", List.of(CLI),
            "me.tongfei..", List.of(CLI),
            "org.jfree..", List.of(OUTPUT),
            "javax.imageio..", List.of(OUTPUT, "org.iterum.core.image"))
        .forEach(
            (framework, users) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackages(users.toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(framework)
                    .check(PRODUCT));
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage(CLI)
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(PRODUCT);
  }

  @Test
  void mathematicsDoesNotKnowItsPlugin() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..plugin..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.iterum..plugin..")
        .check(PRODUCT);
  }
}

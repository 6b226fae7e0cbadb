package org.iterum.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.iterum");
  private static final String API = "org.iterum.api..";
  private static final String CORE = "org.iterum.core..";
  private static final String CLI = "org.iterum.cli..";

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
  void frameworksAndOutputStayInTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage(CLI)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.fasterxml..", "com.google..", "picocli..", "me.tongfei..", "org.jfree..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages(CLI, "org.iterum.core.image")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("javax.imageio..")
        .check(PRODUCT);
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

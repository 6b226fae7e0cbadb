package org.iterum.cli.truth;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.iterum.api.Extension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the rounds of every {@link Subject}, and holds the misses against the guarantees. */
class MetamorphicTest {
  private static final int ROUNDS = Integer.getInteger("truth.rounds", 1);
  private static final long FIRST_SEED = Long.getLong("truth.seed", 0);
  private static final String CHOSEN = System.getProperty("truth.subject", "");

  /** These give only pictures and tables; {@code distance} goes by its metrics. */
  private static final Set<String> WITHOUT_NUMBERS =
      Set.of(
          "density-curve", "density-diagram", "distance", "height-map", "rearrangement", "sample");

  @TempDir private Path folder;

  private static List<Class<?>> subjects() {
    return new ClassFileImporter()
        .importPackagesOf(Subject.class).stream()
            .<Class<?>>map(JavaClass::reflect)
            .filter(type -> Subject.class.isAssignableFrom(type) && !type.isInterface())
            .filter(type -> type.getSimpleName().contains(CHOSEN))
            .sorted(Comparator.comparing(Class::getName))
            .toList();
  }

  @Test
  void resultsAgreeWithinTheirErrors() throws ReflectiveOperationException {
    Tally tally = new Tally();
    for (Class<?> type : subjects()) {
      Subject subject = (Subject) type.getDeclaredConstructor().newInstance();
      for (int round = 0; round < ROUNDS; round++) {
        subject.round(new Trials(FIRST_SEED + round, folder, tally));
      }
    }
    System.out.println(tally);
    assertThat(tally.broken()).isEmpty();
    assertThat(tally.topics()).isNotEmpty();
    if (CHOSEN.isEmpty()) {
      assertThat(
              Stream.concat(Trials.REGISTRY.analyses().stream(), Trials.REGISTRY.metrics().stream())
                  .map(Extension::name)
                  .filter(name -> !tally.topics().contains(name))
                  .distinct())
          .as("the analyses and metrics without a trial")
          .containsExactlyInAnyOrderElementsOf(WITHOUT_NUMBERS);
    }
  }
}

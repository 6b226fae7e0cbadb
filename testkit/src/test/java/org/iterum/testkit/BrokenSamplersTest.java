package org.iterum.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.iterum.core.affine.Presets;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokenSamplersTest {
  private static final AtomicLong STARTS = new AtomicLong();

  enum Fault {
    NONE,
    NO_SETTLING,
    SHORT_SETTLING,
    LONG_MEMORY,
    COUNTED_SEEDS,
    SEEDED_BY_HINT,
    UNSERIALIZABLE,
    IGNORED_KEY,
    SHIFTED_KEYS,
    PAIRED_LANES,
    NOT_FINITE,
    WRONG_WEIGHTS,
    WRONG_PIECE
  }

  /** The chaos game of the Cantor set, beside its true cells. */
  private record Game(Fault fault, long salt, Object luggage) implements Divisible, Sampler {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public Sampler sampler() {
      return this;
    }

    @Override
    public CellTree cellTree(Budget budget) {
      return Presets.cantor().cellTree(budget);
    }

    @Override
    public int settlingSteps() {
      return fault == Fault.LONG_MEMORY ? 1 : 40;
    }

    private long seed(long key, long steps, int lane) {
      return switch (fault) {
        case COUNTED_SEEDS -> STARTS.incrementAndGet();
        case SEEDED_BY_HINT -> RandomKeys.of(key, steps, lane);
        case IGNORED_KEY -> lane;
        case SHIFTED_KEYS -> key + lane;
        case PAIRED_LANES -> RandomKeys.of(key, lane / 2);
        default -> RandomKeys.of(key, salt, lane);
      };
    }

    @Override
    public Orbits start(long key, long steps) {
      SplittableRandom[] streams = new SplittableRandom[LANES];
      Arrays.setAll(streams, lane -> new SplittableRandom(seed(key, steps, lane)));
      double[][] points = new double[1][LANES];
      Arrays.fill(points[0], fault == Fault.NOT_FINITE ? Double.NaN : 0.5);
      double chance = fault == Fault.WRONG_WEIGHTS ? 0.4 : 0.5;
      Orbits orbits =
          new Orbits() {
            @Override
            public double[][] advance() {
              Arrays.setAll(
                  points[0],
                  lane -> (points[0][lane] + (streams[lane].nextDouble() < chance ? 2 : 0)) / 3);
              return points;
            }

            @Override
            public int piece(int lane) {
              return points[0][lane] > 0.5 == (fault != Fault.WRONG_PIECE) ? 1 : 0;
            }
          };
      int settling = fault == Fault.NO_SETTLING ? 0 : fault == Fault.SHORT_SETTLING ? 12 : 40;
      IntStream.range(0, settling).forEach(step -> orbits.advance());
      return orbits;
    }
  }

  private static Map<String, String> failures(Fault fault, long salt) {
    return Failures.of(
        Contracts.ofSystem(
            new Game(fault, salt, fault == Fault.UNSERIALIZABLE ? new Object() : "")));
  }

  @Test
  void aSoundSamplerPassesWithAnyStreams() {
    for (int salt = 0; salt < 5; salt++) {
      assertThat(failures(Fault.NONE, salt)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NO_SETTLING, orbits have settled when they start, distributions",
    "NO_SETTLING, samples lie in the boxes, has not settled",
    "SHORT_SETTLING, orbits have settled when they start, repeat another",
    "LONG_MEMORY, orbits forget within their settling steps, raise settlingSteps()",
    "COUNTED_SEEDS, samples depend on the key alone, started again",
    "SEEDED_BY_HINT, samples depend on the key alone, hint",
    "UNSERIALIZABLE, samples depend on the key alone, java.lang.Object",
    "IGNORED_KEY, keys are independent, correlation",
    "SHIFTED_KEYS, keys are independent, in common",
    "PAIRED_LANES, lanes are independent, correlation",
    "NOT_FINITE, samples depend on the key alone, finite",
    "WRONG_WEIGHTS, samples are spread as the masses are, same weights",
    "WRONG_PIECE, piece() names the part that holds the sample, applied last"
  })
  void eachFaultIsFoundAndExplained(Fault fault, String test, String words) {
    assertThat(failures(fault, 0)).extractingByKey(test).asString().contains(words);
  }
}

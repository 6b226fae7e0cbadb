package org.iterum.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContextTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void mergesInOrderAndReportsProgress(int threads) {
    List<Integer> merged = new ArrayList<>();
    List<Long> reported = new ArrayList<>();
    Context.defaults()
        .withThreads(threads)
        .withProgress((stage, done, total) -> reported.add(done))
        .execute("squares", 500, index -> index * index, merged::add);
    assertThat(merged).isEqualTo(IntStream.range(0, 500).mapToObj(i -> i * i).toList());
    assertThat(reported).hasSize(500).isSorted().endsWith(500L);
  }

  @Test
  void runsOnlyAFewPiecesAheadOfTheMerge() {
    AtomicInteger started = new AtomicInteger();
    Context.defaults()
        .withThreads(2)
        .<Integer>executeLocally(
            "count",
            10_000,
            index -> {
              started.incrementAndGet();
              return index;
            },
            index -> assertThat(started.get() - index).isLessThanOrEqualTo(8));
  }

  @Test
  void rethrowsTheFailureOfAPiece() {
    Task<Integer> failing =
        index -> {
          throw new NoResultException("piece " + index);
        };
    assertThatThrownBy(
            () -> Context.defaults().withThreads(3).execute("fail", 9, failing, value -> {}))
        .isInstanceOf(NoResultException.class)
        .hasMessage("piece 0");
  }
}

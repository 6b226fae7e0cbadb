package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.geometry.Systems.maps;
import static org.iterum.geometry.Systems.points;

import java.util.Arrays;
import java.util.List;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Result;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.separation.AlignedBoxes;
import org.iterum.core.affine.separation.Evidence;
import org.iterum.core.affine.separation.Evidence.Meeting;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.MapSystem;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Sampler;
import org.iterum.geometry.plugin.SeparationAnalysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeparationOfCellsTest {
  /** A kind that shows nothing but its cells. */
  private record Opaque(Divisible inner) implements Divisible {
    @Override
    public int dimension() {
      return inner.dimension();
    }

    @Override
    public Sampler sampler() {
      return inner.sampler();
    }

    @Override
    public CellTree cellTree(Budget budget) {
      return inner.cellTree(budget);
    }
  }

  private static StagedAffine stages(String text, int opening) {
    return StagedAffine.of(
        Arrays.stream(text.split(" then ", -1)).map(Systems::maps).toList(), opening);
  }

  private static Evidence classify(Divisible system) {
    return Evidence.ofAny(system, List.of(), Budget.ofSeconds(0.3));
  }

  private static MapSystem halves(double ratio) {
    return MapSystem.of(
        new double[] {0},
        List.of(
            new MapSystem.Piece(x -> new double[] {ratio * x[0]}, ratio, 1),
            new MapSystem.Piece(x -> new double[] {1 - ratio * x[0]}, ratio, 1)));
  }

  private static Result analyse(Divisible system) {
    return new SeparationAnalysis()
        .prepare(system, new SeparationAnalysis.Options(null, null, 0.05))
        .run(Context.defaults());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1/3, 0 / 1/3, 2/3 then 1/4, 0 / -1/4, 1|0|DISCONNECTED",
        "1/3, 0 / 1/3, 2/3 then 1/2, 0 / 1/2, 1/2|0|JUST_TOUCHING",
        "1/2, 0 / 1/2, 1/2 then 1/3, 0 / 1/3, 2/3|1|JUST_TOUCHING",
        // No map fixes an end, so only the compositions show the contact.
        "-1/2, 1/2 / -1/2, 1 then -1/3, 1/3 / -1/3, 1|0|JUST_TOUCHING",
        // The second stage leaves a set within [0, 4/7], whose halves are apart.
        "1/2, 0 / 1/2, 1/2 then 1/4, 0 / 1/4, 3/8|0|DISCONNECTED",
        "0.6, 0 / 0.6, 0.4 then 1/2, 0 / 1/2, 1/2|0|OVERLAPPING",
        "1/3, 0 / 1/3, 1/3 / 1/3, 1 then 1/3, 0 / 1/3, 1/3 / 1/3, 1|0|OVERLAPPING",
        "1/9, 0 / 1/9, 0 then 1/3, 0 / 1/3, 2/3|1|OVERLAPPING",
        // Overlaps in a stage that comes once are neither missed nor refuted.
        "0.6, 0 / 0.6, 0.4 then 1/2, 0 / 1/2, 1/2|1|UNDECIDED"
      })
  void everyStageCounts(String text, int opening, Meeting kind) {
    Evidence found = classify(stages(text, opening));
    assertThat(found.kind()).isEqualTo(kind);
    assertThat(found.hasOpenSet())
        .isEqualTo(kind == Meeting.DISCONNECTED || kind == Meeting.JUST_TOUCHING);
  }

  @Test
  void cellsAloneShowGapsOnlyIfEveryStateHasThem() {
    String thirds = "1/3, 0 / 1/3, 2/3 then ";
    Divisible apart = new Opaque(stages(thirds + "1/4, 0 / 1/4, 3/4", 0));
    assertThat(classify(apart).kind()).isEqualTo(Meeting.DISCONNECTED);
    assertThat(analyse(apart).values().get("value").closedForm()).contains("1");
    assertThat(classify(new Opaque(stages(thirds + "1/2, 0 / 1/2, 1/2", 0))).kind())
        .isEqualTo(Meeting.UNDECIDED);
  }

  @Test
  void functionsGiveAnEstimateOrNothing() {
    Result apart = analyse(halves(0.499));
    assertThat(apart.values().get("value").doubleValue()).isEqualTo(1);
    assertThat(apart.values().get("value").guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertThat(analyse(halves(0.5)).values()).isEmpty();
    assertThat(analyse(halves(0.6)).values()).isEmpty();
    assertThatThrownBy(
            () ->
                new SeparationAnalysis()
                    .prepare(halves(0.4), new SeparationAnalysis.Options(null, points("0; 1"), 1)))
        .hasMessageContaining("only for affine maps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-1/2, 1/2 / -1/2, 1|true",
        "1/pi, 0 / -1/2, 1|true",
        "-1/2, 1/2 / -1/2 - 1e-30, 1|false",
        "1/2, 0, 0; 0, -1/3, 0 / 1/2, 0, 1; 0, 1/5, 0|true",
        // These touch, but only 2048 bits say so.
        "1/2, 0 / (log(2) + log(3))/(2*log(6)), 1/2|false"
      })
  void theLeastBoxIsFoundUnderReflections(String text, boolean isProved) {
    assertThat(AlignedBoxes.proveOpenSet(maps(text).maps(), Budget.ofSeconds(1)))
        .isEqualTo(isProved);
  }
}

package org.iterum.core.affine;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Capability;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Restriction;
import org.iterum.core.affine.separation.AffinePressure;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Thermodynamic;
import org.iterum.core.sampling.Sampler;

/**
 * The capability of a measure built by affine systems that take turns.
 *
 * <p>With p stages, μₖ = Σ wᵢ·fᵢ(μₖ₊₁) over the maps of stage k, indices run modulo p, and the
 * measure is μ₀. That is the invariant measure of all compositions of one map from each stage,
 * which may be far too many to list. Where there are several stages, every map must contract.
 */
@Capability("an affine system, or copies or stages of such")
public interface StagedAffine extends Divisible, Thermodynamic {
  /** Admits the systems that have {@link #oneList}. */
  @Internal
  Restriction<StagedAffine> ONE_LIST =
      new Restriction<>(
          "one list of affine maps, or repeating stages with up to "
              + AffineIfs.MAX_MAPS
              + " compositions",
          system -> system.fitsOneList(AffineIfs.MAX_MAPS));

  /** Returns the system with these stages, outermost first. */
  static StagedAffine of(List<AffineIfs> stages) {
    return of(stages, 0);
  }

  /** Returns the system in which some first stages come once, and the others then take turns. */
  static StagedAffine of(List<AffineIfs> stages, int opening) {
    if (opening < 0
        || opening >= stages.size()
        || stages.stream()
            .anyMatch(
                stage ->
                    stage.dimension() != stages.get(0).dimension()
                        || stage.cells().stream().anyMatch(cell -> !(cell.map().norm() < 1)))) {
      throw new InvalidInputException(
          "there must be a stage, all must have one dimension, and every map must contract");
    }
    return new Stages(List.copyOf(stages), opening);
  }

  /** Returns the cells of depth 1 that divide a cell of a given depth. */
  @Internal
  default List<Cell> cellsBelow(int depth) {
    return stages().get(stageAt(depth)).cells();
  }

  /**
   * Returns how many of the stages come only once, at the top: the result is copies of an
   * attractor.
   */
  @Internal
  default int opening() {
    return 0;
  }

  /** Returns the number of the stage that cuts the cells of a depth. */
  @Internal
  default int stageAt(int depth) {
    return depth < opening()
        ? depth
        : opening() + (depth - opening()) % (stages().size() - opening());
  }

  /** Returns the system of which the cells of a depth are images. */
  @Internal
  default StagedAffine below(int depth) {
    int left = Math.max(0, opening() - depth);
    List<AffineIfs> turned =
        IntStream.range(0, left + stages().size() - opening())
            .mapToObj(k -> stages().get(stageAt(depth + k)))
            .toList();
    return turned.size() == 1 ? turned.get(0) : new Stages(turned, left);
  }

  /** Returns the stages, outermost first. */
  List<AffineIfs> stages();

  /** Returns whether {@link #oneList} exists, and has at most so many maps. */
  @Internal
  default boolean fitsOneList(int mostMaps) {
    return opening() == 0
        && stages().stream().mapToDouble(stage -> stage.maps().size()).reduce(1, (a, b) -> a * b)
            <= mostMaps;
  }

  /**
   * Returns the one list of maps that has this measure: all compositions of a map from each stage.
   *
   * @throws InvalidInputException if some stages come only once, or there would be too many maps
   */
  default AffineIfs oneList() {
    if (!fitsOneList(AffineIfs.MAX_MAPS)) {
      throw new InvalidInputException("the system must be " + ONE_LIST.words());
    }
    return stages().stream().reduce(StagedAffine::composed).orElseThrow();
  }

  private static AffineIfs composed(AffineIfs outer, AffineIfs inner) {
    return AffineIfs.of(
        outer.maps().stream().flatMap(map -> inner.maps().stream().map(map::after)).toList(),
        outer.weights().stream().flatMap(p -> inner.weights().stream().map(p::multiply)).toList());
  }

  @Override
  default CellTree cellTree(Budget budget) {
    return new AffineCells(this, budget);
  }

  @Override
  default Pressure pressure() {
    return AffinePressure.of(this, request -> below(opening()));
  }

  @Override
  default Sampler sampler() {
    return opening() == 0
        ? AffineSampler.of(stages().stream().map(AffineIfs::cells).toList())
        : opened(below(opening()).sampler());
  }

  @Override
  default Sampler coveringSampler() {
    return opening() == 0 ? sampler() : opened(below(opening()).coveringSampler());
  }

  private Sampler opened(Sampler repeating) {
    return new OpeningSampler(
        repeating, IntStream.range(0, opening()).mapToObj(this::cellsBelow).toList());
  }

  /** Returns whether all entries and weights are exact. */
  default boolean isExact() {
    return stages().stream()
        .distinct()
        .allMatch(
            stage ->
                stage.maps().stream().allMatch(AffineMap::isExact)
                    && stage.weights().stream().allMatch(Scalar::isExact));
  }
}

package org.iterum.core.affine;

import java.util.List;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;

/**
 * The capability of a measure built by affine systems that take turns.
 *
 * <p>With p stages, μₖ = Σ wᵢ·fᵢ(μₖ₊₁) over the maps of stage k, indices run modulo p, and the
 * measure is μ₀. That is the invariant measure of all compositions of one map from each stage,
 * which may be far too many to list. Where there are several stages, every map must contract.
 */
public interface StagedAffine extends Sampleable {
  /** Returns the system with these stages, outermost first. */
  static StagedAffine of(List<AffineIfs> stages) {

    if (stages.isEmpty()
        || stages.stream()
            .anyMatch(
                stage ->
                    stage.dimension() != stages.get(0).dimension()
                        || stage.cells().stream().anyMatch(cell -> !(cell.map().norm() < 1)))) {
      throw new InvalidInputException(
          "there must be a stage, all must have one dimension, and every map must contract");
    }
    return new Stages(List.copyOf(stages));
  }

  /** Returns the cells of depth 1 that divide a cell of a given depth. */
  default List<Cell> cellsBelow(int depth) {
    return stages().get(depth % stages().size()).cells();
  }

  /** Returns the stages, outermost first. */
  List<AffineIfs> stages();

  @Override
  default Sampler sampler() {
    return AffineSampler.of(stages().stream().map(AffineIfs::cells).toList());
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

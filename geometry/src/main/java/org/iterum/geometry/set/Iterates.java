package org.iterum.geometry.set;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.OpeningSampler;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;

/**
 * The images of a set under the Hutchinson operator F(B) = ∪ Sᵢ(B), with the weights carried along.
 */
public final class Iterates {
  /** The most points of an iterate. */
  public static final int MAX_POINTS = 1 << 24;

  private Iterates() {}

  /** Returns Fⁿ(B), where B is points or any system that can be sampled. */
  public static Sampleable of(AffineIfs system, Ifs start, int level) {
    Hausdorff.requireOneSpace("start", system, start);
    InvalidInputException.requireRange("level", level, 0, 100);
    if (start instanceof StagedAffine affine) {
      return level == 0
          ? affine
          : StagedAffine.of(
              Stream.concat(Collections.nCopies(level, system).stream(), affine.stages().stream())
                  .toList(),
              level + affine.opening());
    }
    if (start instanceof PointCloud cloud) {
      return ofPoints(system, cloud, level);
    }
    Sampleable measure = Sampleable.require("start", start);
    return level == 0 ? measure : new SampledIterate(system, measure, level);
  }

  private record SampledIterate(AffineIfs system, Sampleable start, int level)
      implements Sampleable {
    @Override
    public int dimension() {
      return start.dimension();
    }

    @Override
    public boolean hasMoments(double order) {
      return start.hasMoments(order);
    }

    @Override
    public List<String> warnings() {
      return start.warnings();
    }

    @Override
    public Sampler sampler() {
      return new OpeningSampler(start.sampler(), Collections.nCopies(level, system.cells()));
    }

    @Override
    public Sampler coveringSampler() {
      double even = 1.0 / system.cells().size();
      List<Cell> maps = system.cells().stream().map(cell -> new Cell(cell.map(), even, 1)).toList();
      return new OpeningSampler(start.coveringSampler(), Collections.nCopies(level, maps));
    }
  }

  private static PointCloud ofPoints(AffineIfs system, PointCloud cloud, int level) {
    if (cloud.size() * Math.pow(system.maps().size(), level) > MAX_POINTS) {
      throw InvalidInputException.at(
          "level",
          "level %s gives more than %s points; lower it, or start from fewer"
              .formatted(level, MAX_POINTS));
    }
    CompensatedPoints points = CompensatedPoints.of(cloud);
    CompensatedPoints products = CompensatedPoints.ofMasses(cloud);
    List<AffineMap> weights =
        system.weights().stream()
            .map(weight -> AffineMap.linear(List.of(List.of(weight))))
            .toList();
    for (int k = 0; k < level; k++) {
      points = points.images(system.maps(), k == level - 1);
      products = products.images(weights, k == level - 1);
    }
    double[] masses = products.rounded()[0];
    // A mass that underflows would take its point out of the set.
    Arrays.setAll(
        masses, i -> cloud.mass(i % cloud.size()) > 0 ? Math.max(masses[i], Double.MIN_VALUE) : 0);
    return PointCloud.ofColumns(points.rounded(), masses);
  }
}

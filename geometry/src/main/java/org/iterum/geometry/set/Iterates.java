package org.iterum.geometry.set;

import java.util.Collections;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;

/**
 * The images of a set under the Hutchinson operator F(B) = ∪ Sᵢ(B), with the weights carried along.
 */
public final class Iterates {
  /** The most points of an iterate. */
  public static final int MAX_POINTS = 1 << 24;

  private Iterates() {}

  /** Returns Fⁿ(B), for points or the attractor of an affine system as B. */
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
    if (!(start instanceof PointCloud cloud)) {
      throw InvalidInputException.at(
          "start", "the starting set must be points, an image or an affine system");
    }
    if (cloud.size() * Math.pow(system.maps().size(), level) > MAX_POINTS) {
      throw InvalidInputException.at(
          "level",
          "level "
              + level
              + " gives more than "
              + MAX_POINTS
              + " points; lower it, or start from fewer");
    }
    CompensatedPoints points = CompensatedPoints.of(cloud);
    double[] masses = IntStream.range(0, cloud.size()).mapToDouble(cloud::mass).toArray();
    for (int k = 0; k < level; k++) {
      points = points.images(system.maps(), k == level - 1);
      double[] before = masses;
      masses = new double[before.length * system.cells().size()];
      for (int map = 0; map < system.cells().size(); map++) {
        double[] scaled = MathArrays.scale(system.cells().get(map).weight(), before);
        for (int point = 0; point < before.length; point++) {
          // A mass that underflows would take its point out of the set.
          masses[map * before.length + point] =
              before[point] > 0 ? Math.max(scaled[point], Double.MIN_VALUE) : 0;
        }
      }
    }
    return PointCloud.ofColumns(points.rounded(), masses);
  }
}

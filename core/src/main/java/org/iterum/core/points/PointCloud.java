package org.iterum.core.points;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Capability;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;

/**
 * Points with masses. The masses are kept as given; sampling and means use them divided by their
 * total. Immutable.
 */
@Capability("points")
public final class PointCloud implements Sampleable {
  /** A point and its mass, as they were written. */
  public record Atom(List<Scalar> point, Scalar mass) {}

  private final double[][] axes;
  private final double[] masses;
  private final double totalMass;
  private final List<Atom> atoms;

  private PointCloud(double[][] axes, double[] masses, List<Atom> atoms) {
    this.axes = axes;
    this.masses = masses;
    this.atoms = atoms;
    totalMass = Arrays.stream(masses).sum();
    if (axes.length < 1 || axes.length > AffineMap.MAX_DIMENSION || masses.length == 0) {
      throw new InvalidInputException(
          "there must be at least one point, with 1 to "
              + AffineMap.MAX_DIMENSION
              + " coordinates");
    }
    for (double[] axis : axes) {
      if (axis.length != masses.length || !Arrays.stream(axis).allMatch(Double::isFinite)) {
        throw new InvalidInputException(
            "every axis needs a finite coordinate for each of the " + masses.length + " masses");
      }
    }
    IntStream.range(0, masses.length)
        .filter(i -> !(masses[i] >= 0))
        .findFirst()
        .ifPresent(
            i -> {
              throw InvalidInputException.at(
                  "weights",
                  "weight " + (i + 1) + " is " + masses[i] + ", but must not be negative");
            });
    if (!(totalMass > 0 && Double.isFinite(totalMass))) {
      throw InvalidInputException.at(
          "weights",
          "the weights sum to " + totalMass + ", but the sum must be positive and finite");
    }
  }

  /** Returns points of equal mass and total 1, given as an array for each axis. */
  public static PointCloud of(double[][] axes) {
    double[] masses = new double[axes.length == 0 ? 0 : axes[0].length];
    Arrays.fill(masses, 1.0 / masses.length);
    return of(axes, masses);
  }

  /** Returns points with masses, given as an array for each axis. */
  public static PointCloud of(double[][] axes, double[] masses) {
    return new PointCloud(
        Arrays.stream(axes).map(double[]::clone).toArray(double[][]::new),
        masses.clone(),
        List.of());
  }

  /** Returns points whose coordinates and masses stay known to any precision. */
  public static PointCloud of(List<Atom> atoms) {
    int dimension = atoms.isEmpty() ? 0 : atoms.get(0).point().size();
    for (int i = 0; i < atoms.size(); i++) {
      Atom atom = atoms.get(i);
      if (atom.point().size() != dimension
          || !atom.point().stream().allMatch(Scalar::isReal)
          || !atom.mass().isReal()) {
        throw InvalidInputException.at(
                Integer.toString(i),
                "point "
                    + (i + 1)
                    + " needs "
                    + dimension
                    + " real coordinates, like the first, and a real weight")
            .under("points");
      }
    }
    return new PointCloud(
        IntStream.range(0, dimension)
            .mapToObj(
                axis ->
                    atoms.stream()
                        .mapToDouble(atom -> atom.point().get(axis).doubleValue())
                        .toArray())
            .toArray(double[][]::new),
        atoms.stream().mapToDouble(atom -> atom.mass().doubleValue()).toArray(),
        List.copyOf(atoms));
  }

  @Override
  public int dimension() {
    return axes.length;
  }

  /** Returns the number of points. */
  public int size() {
    return masses.length;
  }

  /** Returns one coordinate of one point. */
  public double coordinate(int point, int axis) {
    return axes[axis][point];
  }

  /** Returns the mass of a point. */
  public double mass(int point) {
    return masses[point];
  }

  /** Returns the sum of the masses. */
  public double totalMass() {
    return totalMass;
  }

  /** Returns the points as they were written; none if they were given as doubles. */
  public List<Atom> atoms() {
    return atoms;
  }

  @Override
  public Sampler sampler() {
    return new CloudSampler(axes, masses);
  }
}

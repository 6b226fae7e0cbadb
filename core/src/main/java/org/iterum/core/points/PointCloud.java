package org.iterum.core.points;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.iterum.api.Capability;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.RandomKeys;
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

  /** So many points in space fill 3 GB. */
  private static final int MAX_SAMPLES = 100_000_000;

  private final double[][] axes;
  private final double[] masses;
  private final double totalMass;
  private final boolean hasEqualShares;
  private final List<Atom> atoms;

  private PointCloud(double[][] axes, double[] masses, List<Atom> atoms) {
    this.axes = axes;
    this.masses = masses;
    this.atoms = atoms;
    totalMass = Arrays.stream(masses).sum();
    hasEqualShares = Arrays.stream(masses).allMatch(mass -> mass == 1.0 / masses.length);
    if (axes.length < 1 || axes.length > AffineMap.MAX_DIMENSION || masses.length == 0) {
      throw new InvalidInputException(
          "there must be at least one point, with 1 to "
              + AffineMap.MAX_DIMENSION
              + " coordinates");
    }
    for (double[] axis : axes) {
      if (axis.length != masses.length) {
        throw new InvalidInputException(
            "an axis has %d coordinates, but needs one for each of the %d masses"
                .formatted(axis.length, masses.length));
      }
      for (int i = 0; i < axis.length; i++) {
        if (!Double.isFinite(axis[i])) {
          throw new InvalidInputException(
              "point " + (i + 1) + " has the coordinate " + axis[i] + ", but all must be finite");
        }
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

  /** Returns points of equal mass and total 1, with a row {x, y, ...} for each point. */
  public static PointCloud ofRows(double[][] points) {
    return ofRows(points, equalMasses(points.length));
  }

  /** Returns points with masses, with a row {x, y, ...} and a mass for each point. */
  public static PointCloud ofRows(double[][] points, double[] masses) {
    double[][] axes = new double[points.length == 0 ? 0 : points[0].length][points.length];
    for (int i = 0; i < points.length; i++) {
      if (points[i].length != axes.length) {
        throw new InvalidInputException(
            "point " + (i + 1) + " needs " + axes.length + " coordinates, like the first");
      }
      for (int axis = 0; axis < axes.length; axis++) {
        axes[axis][i] = points[i][axis];
      }
    }
    return new PointCloud(axes, masses.clone(), List.of());
  }

  /** Returns points of equal mass and total 1, with a column for each axis: all x, all y, .... */
  public static PointCloud ofColumns(double[][] axes) {
    return ofColumns(axes, equalMasses(axes.length == 0 ? 0 : axes[0].length));
  }

  /** Returns points with masses, with a column for each axis: all x, all y, .... */
  public static PointCloud ofColumns(double[][] axes, double[] masses) {
    return new PointCloud(
        Arrays.stream(axes).map(double[]::clone).toArray(double[][]::new),
        masses.clone(),
        List.of());
  }

  /**
   * Returns points of equal mass and total 1, given as an array for each axis.
   *
   * @deprecated it is easily taken for {@link #ofRows(double[][])}, but is {@link
   *     #ofColumns(double[][])}
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static PointCloud of(double[][] axes) {
    return ofColumns(axes);
  }

  /**
   * Returns points with masses, given as an array for each axis.
   *
   * @deprecated it is easily taken for {@link #ofRows(double[][], double[])}, but is {@link
   *     #ofColumns(double[][], double[])}
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static PointCloud of(double[][] axes, double[] masses) {
    return ofColumns(axes, masses);
  }

  /** Returns independent random points of a measure. Each has an orbit of its own. */
  public static PointCloud sampled(Sampleable system, int count, Context context) {
    InvalidInputException.requireRange("count", count, 1, MAX_SAMPLES);
    Sampler sampler = system.sampler();
    long seed = context.seed();
    double[][] axes = new double[system.dimension()][count];
    int[] filled = {0};
    context.execute(
        "sampling",
        (count + Sampler.LANES - 1) / Sampler.LANES,
        batch -> sampler.start(RandomKeys.of(seed, batch), 1).advance(),
        lanes -> {
          int taken = Math.min(Sampler.LANES, count - filled[0]);
          for (int axis = 0; axis < axes.length; axis++) {
            System.arraycopy(lanes[axis], 0, axes[axis], filled[0], taken);
          }
          filled[0] += taken;
        });
    return new PointCloud(axes, equalMasses(count), List.of());
  }

  private static double[] equalMasses(int count) {
    double[] masses = new double[count];
    Arrays.fill(masses, 1.0 / count);
    return masses;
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

  /**
   * Returns whether the points were written as {@link Scalar}s, so that {@link #atoms} knows more
   * than {@link #coordinate} and {@link #mass}. They were not if they came as doubles or from a
   * file.
   */
  public boolean isWritten() {
    return !atoms.isEmpty();
  }

  /**
   * Returns every point with its mass: as it was written, or else with the exact values of its
   * doubles. A decimal in a file, such as 0.1, has by then been rounded to the nearest double.
   * Equal masses of total 1 are exactly 1/n.
   */
  public List<Atom> atoms() {
    return isWritten() ? atoms : new AtomsOfDoubles();
  }

  /** Makes each atom when it is asked for, since atoms are far larger than doubles. */
  private final class AtomsOfDoubles extends AbstractList<Atom> implements RandomAccess {
    @Override
    public Atom get(int point) {
      Objects.checkIndex(point, masses.length);
      return new Atom(
          Arrays.stream(axes).map(axis -> Scalar.exactly(axis[point])).toList(),
          hasEqualShares
              ? Scalar.ONE.divide(Scalar.of(masses.length))
              : Scalar.exactly(masses[point]));
    }

    @Override
    public int size() {
      return masses.length;
    }
  }

  @Override
  public Sampler sampler() {
    return new CloudSampler(axes, masses);
  }

  @Override
  public String toString() {
    return size() + " points in dimension " + dimension();
  }
}

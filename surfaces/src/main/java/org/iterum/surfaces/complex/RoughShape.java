package org.iterum.surfaces.complex;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Context;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampler;
import org.iterum.surfaces.graph.AffineGraph;
import org.iterum.surfaces.graph.SimplexGraph;
import org.iterum.surfaces.graph.Surface;
import org.iterum.surfaces.mesh.Sheet;
import org.iterum.surfaces.mesh.Topology;

/**
 * A shape whose every triangle carries a fractal surface along the normals. These are blended from
 * the corners', so neighbours move their common edge alike. Immutable.
 */
public final class RoughShape implements Surface {
  private final Bumps bumps;
  private final Displaced carrier;

  private RoughShape(Bumps bumps, Displaced carrier) {
    this.bumps = bumps;
    this.carrier = carrier;
  }

  /**
   * Returns the shape with the middle of each edge moved by a share of its length, between ± an
   * amplitude, and each halving scaling that down.
   *
   * @param variant picks the shares, which look random
   */
  public static RoughShape of(Shape shape, Scalar scaling, double amplitude, long variant) {
    Topology topology = shape.topology();
    double[] multiples = new double[3 * topology.faceCount()];
    for (int side = 0; side < multiples.length; side++) {
      double share = (double) (RandomKeys.of(variant, topology.edge(side)) >> 11) * 0x1p-52;
      multiples[side] = amplitude * shape.length(side) * share;
    }
    return new RoughShape(Bumps.onSides(scaling), new Displaced(shape, multiples));
  }

  /**
   * Returns the shape with one surface on every triangle, times an amplitude and the mean side.
   *
   * @throws InvalidInputException unless that surface is 0 along its boundary
   */
  public static RoughShape carrying(Shape shape, AffineGraph surface, double amplitude) {
    Budget budget = Budget.ofSeconds(Budget.CASUAL_SECONDS);
    if (!surface.hasFlatRim()
        || Stream.of(Vectors.zero(2), Vectors.unit(0, 2), Vectors.unit(1, 2))
            .anyMatch(corner -> surface.height(corner, 1, budget).value().sign() != 0)) {
      int shared =
          IntStream.range(0, 3 * shape.topology().faceCount())
              .filter(side -> shape.topology().twin(side) >= 0)
              .findFirst()
              .orElse(0);
      throw InvalidInputException.at(
          "surface",
          "the surface must be 0 along its boundary, or its copies would tear apart, as along "
              + shape.edgeName(shared));
    }
    double[] multiples = new double[shape.topology().faceCount()];
    for (int face = 0; face < multiples.length; face++) {
      double around = IntStream.range(3 * face, 3 * face + 3).mapToDouble(shape::length).sum();
      multiples[face] = amplitude * around / 3;
    }
    Bumps bumps = new Bumps(List.of(surface), surface.scalings().orElseThrow());
    return new RoughShape(bumps, new Displaced(shape, multiples));
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Displaced(Shape shape, double[] multiples) implements Carrier {
    @Override
    public int faces() {
      return shape.topology().faceCount();
    }

    @Override
    public double area(int face) {
      return shape.area(face);
    }

    @Override
    public Placer open() {
      Placer onShape = shape.open();
      double[] moved = new double[3];
      return (face, local, point) -> {
        moved[0] = local[0];
        moved[1] = local[1];
        moved[2] = 0;
        for (int k = 2; k < local.length; k++) {
          moved[2] += multiples[face * (local.length - 2) + k - 2] * local[k];
        }
        onShape.place(face, moved, point);
      };
    }
  }

  @Override
  @Internal
  public SimplexGraph pattern() {
    return bumps.first();
  }

  @Override
  public Optional<List<Scalar>> scalings() {
    return Optional.of(bumps.scalings());
  }

  @Override
  public boolean isFlat() {
    return bumps.first().isFlat()
        || Arrays.stream(carrier.multiples()).allMatch(multiple -> multiple == 0);
  }

  @Override
  @Internal
  public boolean hasLipschitzCarrier() {
    return carrier.shape().isLipschitz();
  }

  @Override
  public int patches() {
    return carrier.faces();
  }

  @Override
  public Sheet mesh(int level, Context context) {
    return carrier.mesh(carrier.shape().topology(), bumps, level, context);
  }

  @Override
  public Sampler sampler() {
    return new FaceSampler(carrier, bumps);
  }

  @Override
  public int dimension() {
    return 3;
  }
}

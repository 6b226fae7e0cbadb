package org.iterum.surfaces.plugin;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.complex.HeightData;
import org.iterum.surfaces.complex.RoughShape;
import org.iterum.surfaces.complex.Shape;
import org.iterum.surfaces.graph.AffineGraph;
import org.jspecify.annotations.Nullable;

/** The options that roughen a shape. */
interface ReliefOptions {
  String SURFACE =
      "In place of scalings: a simplex-surface, 0 along its boundary, that every triangle carries.";
  String AMPLITUDE = "The height of the relief, as a share of the length of an edge.";
  String VARIANT =
      "Picks the height for each edge, which looks random; the seed does not change it.";

  @Nullable List<Scalar> scalings();

  @Nullable Scalar dimension();

  @Nullable Ifs surface();

  double amplitude();

  long variant();

  /** Returns a shape with this relief. */
  default RoughShape on(Shape shape) {
    List<Scalar> scalings = scalings();
    Scalar dimension = dimension();
    if (Stream.of(scalings, dimension, surface()).filter(Objects::nonNull).count() != 1) {
      throw new InvalidInputException("give just one of scalings, dimension and surface");
    }
    if (Math.abs(amplitude()) > 1000) {
      throw InvalidInputException.at(
          "amplitude", "amplitude is " + amplitude() + ", but must be from -1000 to 1000");
    }
    if (scalings != null || dimension != null) {
      return RoughShape.of(
          shape,
          scalings != null
              ? ScalingOptions.single(scalings)
              : HeightData.scalingFor(Objects.requireNonNull(dimension)),
          amplitude(),
          variant());
    }
    if (!(surface() instanceof AffineGraph graph) || graph.dimension() != 3) {
      throw InvalidInputException.at("surface", "this must be a simplex-surface with affine maps");
    }
    return RoughShape.carrying(shape, graph, amplitude());
  }
}

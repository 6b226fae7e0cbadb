package org.iterum.surfaces.plugin;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.surfaces.complex.DataSurface;
import org.iterum.surfaces.complex.HeightData;
import org.iterum.surfaces.graph.AffineGraph;
import org.iterum.surfaces.graph.Interpolation;
import org.jspecify.annotations.Nullable;

/** The three ways to set the vertical scalings. */
interface ScalingOptions {
  String SCALINGS = "The vertical scalings, between -1 and 1: one for each cell, or one for all.";
  String SCALING = "The factor, between -1 and 1, by which each halving shrinks the detail.";
  String DIMENSION = "In place of scalings: the box dimension to reach with one scaling.";
  String FIT =
      "In place of scalings: denser data to which they are fitted, as points or as a grid-surface"
          + " or scattered-surface.";
  String WEIGHTS =
      "The probability of each cell, for moment, expectation and the Lyapunov dimension. Left out,"
          + " they go by length or area.";

  @Nullable List<Scalar> scalings();

  @Nullable Scalar dimension();

  @Nullable Ifs fit();

  /** Returns the graph over one simplex. */
  default AffineGraph graph(Interpolation data, @Nullable List<Scalar> weights) {
    AffineGraph graph = chosen(data::scaled, data::scalingFor, data::fitted);
    return weights == null ? graph : graph.withWeights(weights);
  }

  /** Returns the surface through measured data. */
  default DataSurface surface(HeightData data) {
    return chosen(scalings -> data.scaled(single(scalings)), HeightData::scalingFor, data::fitted);
  }

  /** Returns the scaling of triangles that must all have the same. */
  static Scalar single(List<Scalar> scalings) {
    if (scalings.size() != 1) {
      throw InvalidInputException.at(
          "scalings",
          "give one scaling: with several, the surface would tear along every edge between two of"
              + " them");
    }
    return scalings.get(0);
  }

  private <T> T chosen(
      Function<List<Scalar>, T> scaled,
      UnaryOperator<Scalar> forDimension,
      Function<PointCloud, T> fitted) {
    List<Scalar> scalings = scalings();
    Scalar dimension = dimension();
    Ifs fit = fit();
    if (Stream.of(scalings, dimension, fit).filter(Objects::nonNull).count() != 1) {
      throw new InvalidInputException(
          "give just one of scalings, dimension and fit; data that only serve a fit take scalings:"
              + " 0");
    }
    if (fit != null && !(fit instanceof PointCloud || fit instanceof DataSurface)) {
      throw InvalidInputException.at(
          "fit", "fit must be points, a grid-surface or a scattered-surface");
    }
    return fit != null
        ? fitted.apply(
            fit instanceof DataSurface surface ? surface.data().points() : (PointCloud) fit)
        : scaled.apply(
            scalings != null
                ? scalings
                : List.of(forDimension.apply(Objects.requireNonNull(dimension))));
  }
}

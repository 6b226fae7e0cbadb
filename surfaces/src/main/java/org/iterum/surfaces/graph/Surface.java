package org.iterum.surfaces.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.api.Capability;
import org.iterum.api.Context;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Thermodynamic;
import org.iterum.core.sampling.Sampleable;
import org.iterum.surfaces.mesh.Sheet;

/** The capability of a fractal interpolation function or surface. */
@Capability("a fractal function or surface")
public interface Surface extends Sampleable, Thermodynamic {
  /** The most triangles in a mesh. */
  int MAX_TRIANGLES = 1 << 28;

  /**
   * Returns the graph over one simplex whose cells and scalings this surface has in each of its
   * own.
   */
  @Internal
  SimplexGraph pattern();

  /** Returns the scalings as they were given or found, if the maps are affine. */
  Optional<List<Scalar>> scalings();

  /**
   * Returns whether the scalings have nothing to act on, because all data lie on a line or plane.
   */
  boolean isFlat();

  /** Returns whether what carries the copies of the pattern is proved to have bounded slopes. */
  @Internal
  default boolean hasLipschitzCarrier() {
    return true;
  }

  /** Returns the number of triangles at level 0. */
  int patches();

  /** Returns the mesh of a level; each level cuts an edge into {@link Partition#factor} parts. */
  Sheet mesh(int level, Context context);

  /** Returns the number of triangles, or segments, at a level. */
  default double triangles(int level) {
    return patches() * Math.pow(pattern().partition().factor(), level * (dimension() - 1.0));
  }

  /** Returns the deepest level with at most this many triangles, or 0. */
  default int levelFor(double triangles) {
    return IntStream.iterate(0, level -> level + 1)
        .filter(level -> triangles(level + 1) > triangles)
        .findFirst()
        .orElseThrow();
  }

  /** Returns how the scalings fit denser data, if they were found that way. */
  @Internal
  default Optional<Fit> fit() {
    return pattern().fit();
  }

  @Override
  default Pressure pressure() {
    return GraphSmoothness.pressure(this);
  }
}

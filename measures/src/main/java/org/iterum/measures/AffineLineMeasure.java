package org.iterum.measures;

import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.cells.CellTree;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.sampling.Sampler;
import org.iterum.measures.system.IntervalIfs;

/** A measure on the line whose system is affine, so that all analyses of those apply too. */
final class AffineLineMeasure extends LineMeasure implements Affine {
  private final AffineIfs affine;

  AffineLineMeasure(IntervalIfs system, AffineIfs affine) {
    super(system);
    this.affine = affine;
  }

  @Override
  public AffineIfs affine() {
    return affine;
  }

  @Override
  public CellTree cellTree(Budget budget) {
    return Affine.super.cellTree(budget);
  }

  @Override
  public Sampler sampler() {
    return affine.sampler();
  }

  /** Islands that at most touch need no search for an open set. */
  @Override
  public Pressure pressure() {
    return system().overlaps() ? affine.pressure() : super.pressure().or(affine.pressure());
  }
}

package org.iterum.random.tree;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.iterum.api.Internal;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;

/**
 * Spreads points over the atoms of a realisation, for pictures. Each set of orbits sweeps once
 * through all the mass in equal steps, which leaves far less noise than independent draws.
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CellSampler(double[][] axes, int[] pieces, double[] cumulative, double side)
    implements Sampler {
  private CellSampler(Realisation.Atoms atoms, DoubleStream masses, double side) {
    this(atoms.axes(), atoms.pieces(), Choices.cumulative(masses), side);
  }

  /**
   * Returns the measure in which each atom fills a cube of some side, unless the tree has died out.
   */
  public static Optional<Sampleable> spreading(Realisation realisation, double side) {
    Realisation.Atoms atoms = realisation.collect(Nodes.Detail.MAPS);
    if (atoms.masses().length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Sampleable() {
          @Override
          public int dimension() {
            return realisation.dimension();
          }

          @Override
          public Sampler sampler() {
            return new CellSampler(atoms, Arrays.stream(atoms.masses()), side);
          }

          @Override
          public Sampler coveringSampler() {
            return new CellSampler(atoms, Arrays.stream(atoms.masses()).map(mass -> 1), side);
          }
        });
  }

  @Override
  public int settlingSteps() {
    return 1;
  }

  @Override
  public Orbits start(long key, long steps) {
    SplittableRandom random = new SplittableRandom(key);
    double[][] points = new double[axes.length][LANES];
    int[] chosen = new int[LANES];
    long count = Math.max(1, steps) * LANES;
    double stride = cumulative[cumulative.length - 1] / (double) count;
    return new Orbits() {
      private long done;
      private int atom;

      @Override
      public double[][] advance() {
        if (done == count) {
          done = 0;
          atom = 0;
        }
        for (int lane = 0; lane < LANES; lane++) {
          double mass = ((double) done++ + random.nextDouble()) * stride;
          while (atom < cumulative.length - 1 && cumulative[atom] <= mass) {
            atom++;
          }
          chosen[lane] = atom;
          for (int axis = 0; axis < axes.length; axis++) {
            points[axis][lane] = axes[axis][atom] + side * (random.nextDouble() - 0.5);
          }
        }
        return points;
      }

      @Override
      public int piece(int lane) {
        return pieces[chosen[lane]];
      }
    };
  }
}

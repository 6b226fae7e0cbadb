package org.iterum.surfaces.complex;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampler;

/** Plays the chaos game of the bumps, and puts each point on a face that is drawn by area. */
final class FaceSampler implements Sampler {
  private final Carrier carrier;
  private final Sampler bumps;
  private final double[] cumulative;

  FaceSampler(Carrier carrier, Bumps bumps) {
    this.carrier = carrier;
    this.bumps = bumps.stacked().sampler();
    cumulative = Choices.cumulative(IntStream.range(0, carrier.faces()).mapToDouble(carrier::area));
  }

  @Override
  public int settlingSteps() {
    return bumps.settlingSteps();
  }

  @Override
  public Orbits start(long key, long steps) {
    Orbits inner = bumps.start(key, steps);
    SplittableRandom random = new SplittableRandom(RandomKeys.of(key, 1));
    Carrier.Placer placer = carrier.open();
    double[][] points = new double[3][LANES];
    int[] faces = new int[LANES];
    return new Orbits() {
      @Override
      public double[][] advance() {
        double[][] locals = inner.advance();
        double[] local = new double[locals.length];
        double[] point = new double[3];
        for (int lane = 0; lane < LANES; lane++) {
          for (int k = 0; k < local.length; k++) {
            local[k] = locals[k][lane];
          }
          faces[lane] = Choices.at(cumulative, random.nextDouble());
          placer.place(faces[lane], local, point);
          for (int axis = 0; axis < 3; axis++) {
            points[axis][lane] = point[axis];
          }
        }
        return points;
      }

      @Override
      public int piece(int lane) {
        return faces[lane];
      }
    };
  }
}

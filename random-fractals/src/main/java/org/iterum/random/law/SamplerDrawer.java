package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.iterum.api.InvalidInputException;

/** Draws a law that is given as Java code. */
record SamplerDrawer(int dimension, int size, LawSampler sampler) implements Drawer {
  @Override
  public boolean isAffine() {
    return false;
  }

  @Override
  public double nominalCost() {
    return 0.2 * size;
  }

  @Override
  public Draws open(int lanes, boolean withMaps) {
    List<List<WeightedMap>> drawn = new ArrayList<>(Collections.nCopies(lanes, List.of()));
    return new Draws() {
      @Override
      public void fill(long[] keys, int from, int count) {
        for (int lane = 0; lane < count; lane++) {
          drawn.set(lane, List.copyOf(sampler.draw(new SplittableRandom(keys[from + lane]))));
          if (size(lane) > size) {
            throw new InvalidInputException(
                "the sampler drew " + size(lane) + " maps, but promised at most " + size);
          }
        }
      }

      @Override
      public int size(int lane) {
        return drawn.get(lane).size();
      }

      @Override
      public double weight(int lane, int map) {
        return Draws.checked(drawn.get(lane).get(map).weight(), map);
      }

      @Override
      public LipschitzMap map(int lane, int map) {
        return drawn.get(lane).get(map).map();
      }

      @Override
      public void copyRows(int lane, int map, double[] rows) {
        throw new UnsupportedOperationException("the maps are not known to be affine");
      }
    };
  }
}

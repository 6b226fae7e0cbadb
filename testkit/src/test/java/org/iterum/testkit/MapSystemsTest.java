package org.iterum.testkit;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Option;
import org.iterum.core.cells.MapSystem;

/** A kind that gives only maps, weights and ratios keeps all contracts, at extreme sizes too. */
class MapSystemsTest implements KindContract<MapSystemsTest.Options> {
  record Options(
      @Option("The number of maps.") int maps,
      @Option("Their ratio.") double ratio,
      @Option("The size of the set.") double size,
      @Option("Its place on both axes.") double offset) {}

  private static final class Waves extends Described<Options> implements IfsKind<Options> {
    Waves() {
      super("waves", "Sines of each other's coordinate.", Options.class);
    }

    @Override
    public Ifs create(Options options) {
      return MapSystem.of(
          new double[2],
          IntStream.range(0, options.maps())
              .mapToObj(k -> wave(k, options.ratio(), options.size(), options.offset()))
              .toList());
    }

    private static MapSystem.Piece wave(int k, double ratio, double size, double offset) {
      return new MapSystem.Piece(
          x ->
              new double[] {
                offset + size * (ratio * Math.sin((x[1] - offset) / size) + k),
                offset + ratio * (x[0] - offset) + size * (k % 2)
              },
          ratio,
          k + 1);
    }
  }

  @Override
  public IfsKind<Options> kind() {
    return new Waves();
  }

  @Override
  public List<Options> examples() {
    return List.of(
        new Options(3, 0.4, 1, 0),
        new Options(1, 0.4, 1, 3),
        new Options(2, 0, 1, 0),
        new Options(2, 0.8, 1, 0),
        new Options(2, 0.4, 1, 1e9),
        new Options(2, 0.4, 1e-100, 0));
  }
}

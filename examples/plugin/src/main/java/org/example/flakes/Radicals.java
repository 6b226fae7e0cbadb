package org.example.flakes;

import java.util.List;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.cells.MapSystem;

/** A nonlinear kind. It gives only maps, ratios and weights, and gets a sampler and cells. */
public final class Radicals extends Described<Radicals.Options>
    implements IfsKind<Radicals.Options> {
  /** The keys of the kind. */
  public record Options(@Option("The number under each root, from 2.5 up.") double c) {}

  public Radicals() {
    super("radicals", "The numbers ±sqrt(c ± sqrt(c ± ...)), with random signs.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    double c = options.c();
    if (c < 2.5) {
      throw InvalidInputException.at("c", "c is " + c + ", but must be at least 2.5");
    }
    // The roots are steepest at the least point of the set, which is −1/2 − √(1/4 + c).
    double ratio = 0.5 / Math.sqrt(c - 0.5 - Math.sqrt(0.25 + c));
    return MapSystem.of(
        new double[] {0},
        List.of(
            new MapSystem.Piece(x -> new double[] {-Math.sqrt(c + x[0])}, ratio, 1),
            new MapSystem.Piece(x -> new double[] {Math.sqrt(c + x[0])}, ratio, 1)));
  }
}

package org.iterum.geometry.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.geometry.curve.Curves;
import org.iterum.geometry.curve.GeneratorCurve;
import org.iterum.geometry.curve.Piece;
import org.jspecify.annotations.Nullable;

/** {@code kind: generator}. */
public final class GeneratorKind extends Described<GeneratorKind.Options>
    implements IfsKind<GeneratorKind.Options> {
  /** The options. */
  public record Options(
      @Option("The polyline that replaces each segment, with its ends on the segment's ends.")
          List<List<Scalar>> generator,
      @Option(
              "The polyline of level 0; repeat the first point to close it. Left out, it joins the"
                  + " generator's ends.")
          @Nullable List<List<Scalar>> initiator,
      @Option("The pieces, numbered from 1, whose copies are mirrored in them.")
          @Nullable List<Integer> flipped,
      @Option("The pieces whose copies run backward, which is a half turn.")
          @Nullable List<Integer> reversed,
      @Option("The pieces that are left out.") @Nullable List<Integer> omitted) {}

  /** Creates the kind. */
  public GeneratorKind() {
    super(
        "generator",
        "A curve from an initiator whose segments a generator replaces, again and again.",
        Options.class);
  }

  @Override
  public Map<String, Supplier<Ifs>> presets() {
    return Map.of(
        "koch-island",
        () -> Curves.kochIsland().system(),
        "square-koch-curve",
        () -> Curves.squareKoch().system(),
        "levy-curve",
        () -> Curves.levy().system(),
        "peano-curve",
        () -> Curves.peano().system());
  }

  @Override
  public Ifs create(Options options) {
    List<Piece> given =
        InvalidInputException.within("generator", () -> Piece.along(options.generator()));
    List<List<Scalar>> ends = List.of(given.get(0).from(), given.get(given.size() - 1).to());
    if (Vectors.coincide(ends.get(0), ends.get(1))) {
      throw InvalidInputException.at(
          "generator", "the generator must end at another point than it starts");
    }
    AffineMap toUnit = Piece.along(ends).get(0).inverse();
    List<Integer> flipped = numbers("flipped", options.flipped(), given.size());
    List<Integer> reversed = numbers("reversed", options.reversed(), given.size());
    List<Integer> omitted = numbers("omitted", options.omitted(), given.size());
    List<Piece> pieces = new ArrayList<>();
    for (int k = 1; k <= given.size(); k++) {
      if (!omitted.contains(k)) {
        List<Scalar> from = toUnit.apply(given.get(k - 1).from());
        List<Scalar> to = toUnit.apply(given.get(k - 1).to());
        pieces.add(new Piece(from, to, flipped.contains(k), reversed.contains(k)));
      }
    }
    return GeneratorCurve.of(Objects.requireNonNullElse(options.initiator(), ends), pieces)
        .system();
  }

  private static List<Integer> numbers(String key, @Nullable List<Integer> given, int pieces) {
    List<Integer> numbers = Objects.requireNonNullElse(given, List.of());
    numbers.forEach(number -> InvalidInputException.requireRange(key, number, 1, pieces));
    return numbers;
  }
}

package org.iterum.core.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.jspecify.annotations.Nullable;

/** {@code kind: affine}. */
@Internal
public final class AffineKind extends Described<AffineKind.Options>
    implements IfsKind<AffineKind.Options> {
  /** One map. */
  public record MapOptions(
      @Option("The matrix by rows, or one number for that multiple of the identity.")
          List<List<Scalar>> matrix,
      @Option("The translation. Its length is the dimension.") List<Scalar> offset,
      @Option("The probability of this map.") @Nullable Scalar weight) {}

  /** The options. */
  public record Options(
      @Option("The maps, each taking x to matrix*x + offset.") List<MapOptions> maps,
      @Option("The weights, if the maps do not carry them. Left out, they are uniform.")
          @Nullable Weights weights,
      @Option(value = "Divide the weights by their sum.", byDefault = "false") boolean normalize) {}

  /** Creates the kind. */
  public AffineKind() {
    super("affine", "Affine maps with weights, in any dimension.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    List<AffineMap> maps = new ArrayList<>();
    List<Scalar> carried = new ArrayList<>();
    for (MapOptions map : options.maps()) {
      String index = Integer.toString(maps.size());
      maps.add(
          InvalidInputException.within(
              "maps",
              () ->
                  InvalidInputException.within(
                      index, () -> AffineMap.of(map.matrix(), map.offset()))));
      if (map.weight() != null) {
        carried.add(map.weight());
      }
      if (!carried.isEmpty() && carried.size() != maps.size()) {
        throw InvalidInputException.at(
                index, "some maps have a weight and some have none; give one to all or to none")
            .under("maps");
      }
    }
    if (options.weights() != null && !carried.isEmpty()) {
      throw InvalidInputException.at(
          "weights", "weights are given both here and in the maps; keep one of the two");
    }
    List<Scalar> weights =
        carried.isEmpty()
            ? Objects.requireNonNullElse(options.weights(), Weights.Rule.UNIFORM)
                .forMaps(maps.size())
            : carried;
    return options.normalize() ? AffineIfs.normalized(maps, weights) : AffineIfs.of(maps, weights);
  }
}

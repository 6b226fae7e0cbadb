package org.iterum.measures.plugin;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/** {@code kind: interval}. */
public final class IntervalKind extends Described<IntervalKind.Options>
    implements IfsKind<IntervalKind.Options> {
  /** One map. */
  public record MapOptions(
      @Option("A one-to-one formula in x that takes the domain into itself.") Expression map,
      @Option("A positive number or formula in x.") @Nullable Expression weight) {}

  /** The options. */
  public record Options(
      @Option("The maps.") List<MapOptions> maps,
      @Option("The ends of the interval. Left out, they are 0 and 1.")
          @Nullable List<Scalar> domain,
      @Option("A rule for the weights, if the maps carry none. Left out, they are uniform.")
          @Nullable WeightRule weights,
      @Option(
              value =
                  "The weights may have any sum; the measure is then the eigenvector of the"
                      + " transfer operator.",
              byDefault = "false")
          boolean projective,
      @Option(value = "Divide the weights by their sum at each x.", byDefault = "false")
          boolean normalize) {}

  /** Creates the kind. */
  public IntervalKind() {
    super(
        "interval",
        "Maps of an interval, linear or not, with constant or variable weights.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    List<Scalar> domain =
        Objects.requireNonNullElse(options.domain(), List.of(Scalar.ZERO, Scalar.ONE));
    if (domain.size() != 2) {
      throw InvalidInputException.at("domain", "domain needs two numbers, such as [0, 1]");
    }
    List<Expression> maps = options.maps().stream().map(MapOptions::map).toList();
    List<Expression> carried =
        options.maps().stream().map(MapOptions::weight).filter(Objects::nonNull).toList();
    if (!carried.isEmpty() && (carried.size() != maps.size() || options.weights() != null)) {
      throw InvalidInputException.at(
          "maps", "give a weight to every map, or to none and then a rule under weights");
    }
    if (options.weights() == WeightRule.HAUSDORFF) {
      return LineMeasure.of(IntervalIfs.conformal(domain.get(0), domain.get(1), maps));
    }
    String total =
        carried.stream().map(weight -> "(" + weight + ")").collect(Collectors.joining(" + "));
    List<Expression> weights =
        carried.isEmpty()
            ? Collections.nCopies(maps.size(), Expression.parse("1/" + Math.max(1, maps.size())))
            : options.normalize()
                ? carried.stream()
                    .map(weight -> Expression.parse("(" + weight + ")/(" + total + ")"))
                    .toList()
                : carried;
    return LineMeasure.of(
        IntervalIfs.of(domain.get(0), domain.get(1), maps, weights, options.projective()));
  }
}

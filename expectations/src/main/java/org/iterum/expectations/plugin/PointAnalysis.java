package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.sampling.Integrand;
import org.iterum.expectations.codespace.Address;
import org.iterum.expectations.codespace.CodeSpace;
import org.jspecify.annotations.Nullable;

/** {@code type: point}. */
public final class PointAnalysis extends CodeSpaceAnalysis<PointAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(ADDRESS) String address,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance) {}

  /** Creates the analysis. */
  public PointAnalysis() {
    super("point", "The point that has a given address.", Options.class);
  }

  @Override
  Computation study(CodeSpace space, Options options) {
    Address address = address("address", options.address(), space);
    Accuracy accuracy = Accuracy.of(options.digits(), options.tolerance());
    return context -> {
      List<Quantity> point = space.point(address, accuracy);
      List<String> names = Integrand.axisNames(point.size());
      Result.Builder result = Result.builder();
      IntStream.range(0, point.size())
          .forEach(axis -> result.value(names.get(axis), point.get(axis)));
      return result.build();
    };
  }
}

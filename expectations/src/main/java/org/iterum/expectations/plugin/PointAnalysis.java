package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.Affine;
import org.iterum.expectations.codespace.Address;
import org.iterum.expectations.codespace.CodeSpace;
import org.jspecify.annotations.Nullable;

/** {@code type: point}. */
public final class PointAnalysis extends Described<PointAnalysis.Options>
    implements Analysis<Affine, PointAnalysis.Options> {
  static final String ADDRESS =
      "Numbers of maps from 1, outermost first, with the part that repeats in parentheses: 21(13).";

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
  public Class<Affine> capability() {
    return Affine.class;
  }

  @Override
  public Computation prepare(Affine system, Options options) {
    CodeSpace space = CodeSpace.of(system.affine());
    Address address =
        InvalidInputException.within(
            "address", () -> Address.parse(options.address(), space.maps()));
    Accuracy accuracy = Accuracy.of(options.digits(), options.tolerance());
    return context -> {
      List<Quantity> point = space.point(address, accuracy);
      Result.Builder result = Result.builder().method(address.isFinite() ? "cells" : "fixed-point");
      IntStream.range(0, point.size())
          .forEach(
              axis ->
                  result.value(
                      point.size() <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1),
                      point.get(axis)));
      return result.build();
    };
  }
}

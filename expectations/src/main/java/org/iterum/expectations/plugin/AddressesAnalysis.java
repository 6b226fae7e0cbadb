package org.iterum.expectations.plugin;

import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.expectations.codespace.Address;
import org.iterum.expectations.codespace.Addresses;
import org.iterum.expectations.codespace.CodeSpace;

/** {@code type: addresses}. */
public final class AddressesAnalysis extends CodeSpaceAnalysis<AddressesAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The point. On a fractal function or surface, its height may be left out.")
          List<Scalar> at,
      @Option(
              value = "How many letters to give where the whole addresses cannot be found.",
              byDefault = "16")
          int length) {}

  /** Creates the analysis. */
  public AddressesAnalysis() {
    super("addresses", "The addresses of a point.", Options.class);
  }

  @Override
  Computation study(CodeSpace space, Options options) {
    space.requireQuestion(options.at(), options.length());
    return context -> {
      Addresses addresses = space.addresses(options.at(), options.length());
      Result.Builder result =
          Result.builder()
              .method(
                  !space.isAffine() || addresses.list().stream().anyMatch(Address::isFinite)
                      ? "cells"
                      : "preimages")
              .value(
                  addresses.caveat().isEmpty() ? "value" : "listed",
                  Quantity.exact(addresses.list().size()))
              .table(
                  "addresses",
                  new Table(
                      List.of("address"),
                      addresses.list().stream()
                          .map(address -> List.of(address.toText(space.maps())))
                          .toList()));
      addresses.caveat().ifPresent(result::warning);
      return result.build();
    };
  }
}

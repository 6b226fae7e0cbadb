package org.iterum.expectations.plugin;

import java.util.List;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Integrand;
import org.iterum.expectations.codespace.Address;
import org.iterum.expectations.codespace.Addresses;
import org.iterum.expectations.codespace.CodeSpace;

/** {@code type: addresses}. */
public final class AddressesAnalysis extends Described<AddressesAnalysis.Options>
    implements Analysis<Affine, AddressesAnalysis.Options> {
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
  public Class<Affine> capability() {
    return Affine.class;
  }

  @Override
  public Computation prepare(Affine system, Options options) {
    AffineIfs maps =
        system
            .base()
            .filter(base -> base.dimension() == options.at().size())
            .orElseGet(system::affine);
    CodeSpace space = CodeSpace.of(maps);
    Integrand.requirePoint("at", options.at(), maps.dimension());
    InvalidInputException.requireRange("length", options.length(), 1, Address.MAX_LENGTH);
    return context -> {
      Addresses addresses = space.addresses(options.at(), options.length());
      Result.Builder result =
          Result.builder()
              .method(addresses.list().stream().anyMatch(Address::isFinite) ? "cells" : "preimages")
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

package org.iterum.geometry.plugin;

import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Ifs;
import org.iterum.api.Quantity;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.geometry.fractint.FractintFile;
import org.iterum.geometry.fractint.FractintSystem;

/** {@code type: entries}. */
public final class EntriesAnalysis extends DescribedAnalysis<Ifs, EntriesAnalysis.Options> {
  /** There are no options. */
  public record Options() {}

  /** Creates the analysis. */
  public EntriesAnalysis() {
    super(
        "entries",
        "The entries of a Fractint file, and which of them load.",
        Ifs.class,
        new Restriction<>(
            "a system of the kind fractint",
            system -> system instanceof FractintFile || system instanceof FractintSystem),
        Options.class);
  }

  @Override
  public Computation prepare(Ifs system, Options options) {
    FractintFile file =
        system instanceof FractintSystem entry ? entry.file() : (FractintFile) system;
    return context ->
        Result.builder()
            .value(Quantity.exact(file.names().size()))
            .table("entries", file.toTable())
            .build();
  }
}

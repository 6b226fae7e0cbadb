package org.iterum.geometry.plugin;

import java.util.Optional;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.Quantity;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.geometry.fractint.FractintFile;
import org.iterum.geometry.fractint.FractintSystem;

/** {@code type: entries}. */
public final class EntriesAnalysis extends Described<EntriesAnalysis.Options>
    implements Analysis<Ifs, EntriesAnalysis.Options> {
  /** There are no options. */
  public record Options() {}

  /** Creates the analysis. */
  public EntriesAnalysis() {
    super("entries", "The entries of a Fractint file, and which of them load.", Options.class);
  }

  @Override
  public Class<Ifs> capability() {
    return Ifs.class;
  }

  @Override
  public Optional<Restriction<Ifs>> restriction() {
    return Optional.of(
        new Restriction<>(
            "a system of the kind fractint",
            system -> system instanceof FractintFile || system instanceof FractintSystem));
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

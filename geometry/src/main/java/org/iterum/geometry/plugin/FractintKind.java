package org.iterum.geometry.plugin;

import java.nio.file.Path;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.geometry.fractint.FractintFile;
import org.jspecify.annotations.Nullable;

/** {@code kind: fractint}. */
public final class FractintKind extends Described<FractintKind.Options>
    implements IfsKind<FractintKind.Options> {
  /** The options. */
  public record Options(
      @Option("A .ifs file.") Path file,
      @Option(
              "The entry's name, in any letter case, or its number. Left out, it is the only entry,"
                  + " or else the whole file for type: entries.")
          @Nullable String entry) {}

  /** Creates the kind. */
  public FractintKind() {
    super("fractint", "An affine system from one of Fractint's .ifs files.", Options.class);
  }

  @Override
  public Ifs create(Options options) {
    FractintFile file =
        InvalidInputException.within("file", () -> FractintFile.read(options.file()));
    String entry = options.entry();
    return entry != null
        ? InvalidInputException.within("entry", () -> file.system(entry))
        : file.names().size() == 1 ? file.system(file.names().get(0)) : file;
  }
}

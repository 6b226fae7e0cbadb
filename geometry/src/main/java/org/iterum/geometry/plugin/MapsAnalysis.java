package org.iterum.geometry.plugin;

import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Export;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.geometry.fractint.FractintFile;

/** {@code type: maps}. */
public final class MapsAnalysis extends DescribedAnalysis<StagedAffine, MapsAnalysis.Options> {
  /** The formats. */
  public enum Format {
    YAML,
    IFS
  }

  /** The options. */
  public record Options(
      @Option(
              value =
                  "One or both of: the systems of an experiment, with exact numbers; a Fractint"
                      + " file.",
              byDefault = "yaml")
          List<Format> format,
      @Option(value = "The system's name in the file.", byDefault = "saved") String name) {}

  /** Creates the analysis. */
  public MapsAnalysis() {
    super(
        "maps",
        "Writes an affine system's maps for an experiment or for Fractint.",
        StagedAffine.class,
        StagedAffine.ONE_LIST,
        Options.class);
  }

  @Override
  public Computation prepare(StagedAffine system, Options options) {
    AffineIfs maps = system.oneList();
    Result.Builder result = Result.builder().value(Quantity.exact(maps.maps().size()));
    options.format().stream()
        .distinct()
        .forEach(format -> result.export("maps", export(format, options.name(), maps)));
    return context -> result.build();
  }

  static Export export(Format format, String name, AffineIfs system) {
    if (name.chars().anyMatch(Character::isISOControl)) {
      throw InvalidInputException.at("name", "name must be one line");
    }
    return format == Format.IFS
        ? new Export.OfText(FractintFile.text(name, system), "ifs")
        : new Export.OfText(
            "systems:\n  '" + name.replace("'", "''") + "':\n" + system.toYaml().indent(4), "yaml");
  }
}

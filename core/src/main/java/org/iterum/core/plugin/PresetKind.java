package org.iterum.core.plugin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.PresetName;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.jspecify.annotations.Nullable;

/** {@code kind: preset}. */
@Internal
public final class PresetKind extends Described<PresetKind.Options>
    implements IfsKind<PresetKind.Options> {
  /** The options. */
  public record Options(
      @Option("One of the presets that 'iterum list' shows.") PresetName name,
      @Option("Weights in place of the preset's own.") @Nullable Weights weights,
      @Option(value = "Divide the weights by their sum.", byDefault = "false") boolean normalize) {}

  /** Creates the kind. */
  public PresetKind() {
    super("preset", "A well-known system, with its own weights or others.", Options.class);
  }

  @Override
  public Map<String, Supplier<Ifs>> presets() {
    Map<String, Supplier<Ifs>> presets = new LinkedHashMap<>();
    Presets.names().forEach(name -> presets.put(name, () -> Presets.named(name)));
    return presets;
  }

  @Override
  public Ifs create(Options options) {
    if (options.weights() == null) {
      return options.name().system();
    }
    if (!(options.name().system() instanceof Affine affine)) {
      throw InvalidInputException.at(
          "weights", "this preset is not one list of affine maps, so it takes no weights");
    }
    AffineIfs preset = affine.affine();
    List<Scalar> weights = options.weights().forMaps(preset.maps().size());
    return options.normalize()
        ? AffineIfs.normalized(preset.maps(), weights)
        : AffineIfs.of(preset.maps(), weights);
  }
}

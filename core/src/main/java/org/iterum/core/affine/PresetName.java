package org.iterum.core.affine;

import org.iterum.api.Ifs;
import org.iterum.api.Internal;

/** An option that names a preset of any plugin. */
@Internal
public interface PresetName {
  /** Returns the preset. */
  Ifs system();
}

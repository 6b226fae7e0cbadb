package org.iterum.core.plugin;

import java.util.Collections;
import java.util.List;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/** The {@code weights} option: a rule, or a list. */
@Internal
public sealed interface Weights {
  /** Returns the weights of this many maps. */
  List<Scalar> forMaps(int count);

  /** Weights by name. */
  enum Rule implements Weights {
    UNIFORM;

    @Override
    public List<Scalar> forMaps(int count) {
      return Collections.nCopies(count, Scalar.of(Exact.of(1, Math.max(count, 1))));
    }
  }

  /** A weight for each map. */
  record Listed(List<Scalar> values) implements Weights {
    @Override
    public List<Scalar> forMaps(int count) {
      return values;
    }
  }
}

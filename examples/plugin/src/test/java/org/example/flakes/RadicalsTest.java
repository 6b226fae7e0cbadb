package org.example.flakes;

import java.util.List;
import org.iterum.testkit.KindContract;

/** Inherits the tests of the options, the sampler, the cells and the pressure. */
class RadicalsTest implements KindContract<Radicals.Options> {
  @Override
  public Radicals kind() {
    return new Radicals();
  }

  @Override
  public List<Radicals.Options> examples() {
    return List.of(new Radicals.Options(2.5), new Radicals.Options(6), new Radicals.Options(1e6));
  }
}

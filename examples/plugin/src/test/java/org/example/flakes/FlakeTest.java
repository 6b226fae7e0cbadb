package org.example.flakes;

import java.util.List;
import org.iterum.core.expression.Scalar;
import org.iterum.testkit.KindContract;

class FlakeTest implements KindContract<Flake.Options> {
  @Override
  public Flake kind() {
    return new Flake();
  }

  @Override
  public List<Flake.Options> examples() {
    return List.of(new Flake.Options(5, Scalar.parse("1/3")));
  }
}

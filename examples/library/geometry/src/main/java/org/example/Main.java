package org.example;

import java.util.OptionalInt;
import org.iterum.api.Accuracy;
import org.iterum.core.affine.Presets;
import org.iterum.geometry.curve.CurveSystem;

/** The area of the Koch island. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    CurveSystem island = Presets.named("koch-island", CurveSystem.class);
    System.out.println(island.curve().enclosedArea(OptionalInt.empty(), Accuracy.byDefault()));
  }
}

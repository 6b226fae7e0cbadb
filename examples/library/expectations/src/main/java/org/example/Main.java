package org.example;

import org.iterum.api.Accuracy;
import org.iterum.core.affine.Presets;
import org.iterum.expectations.BoxIntegrals;

/** The mean distance between two points of the Sierpiński gasket. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.out.println(
        BoxIntegrals.over(Presets.sierpinskiTriangle()).delta(1, Accuracy.digits(30)));
  }
}

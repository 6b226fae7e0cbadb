package org.example;

import java.util.OptionalInt;
import org.iterum.api.Accuracy;
import org.iterum.geometry.curve.Curves;

/** The area of the Koch island. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.out.println(Curves.kochIsland().enclosedArea(OptionalInt.empty(), Accuracy.byDefault()));
  }
}

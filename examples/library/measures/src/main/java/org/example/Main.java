package org.example;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.measures.Dimensions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.NonlinearFamilies;

/** The dimension of the numbers whose continued fractions hold only 1 and 2. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    LineMeasure set = NonlinearFamilies.continuedFraction(List.of(1, 2), true);
    System.out.println(Dimensions.of(set).hausdorff(Accuracy.digits(20)));
  }
}

package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.iterum.api.Ifs;
import org.iterum.api.Plot;
import org.iterum.engine.Iterum;
import org.junit.jupiter.api.Test;

class ProfileTest {
  /** With scalings near 1, the letters of an address that no double holds still move a height. */
  @Test
  void errorsHoldTheExactHeightsOfAVeryRoughFunction() {
    Iterum iterum = Iterum.create();
    Ifs graph =
        iterum.system(
            "{kind: fractal-function, points: [[0, 0], [0.5, 1.6], [1, 0]], scalings: [0.85,"
                + " 0.999]}");
    List<Plot.Point> points =
        iterum
            .analyse("profile", graph, "{points: 14}")
            .plots()
            .get("profile")
            .series()
            .get(0)
            .points();
    for (int k = 1; k < 13; k++) {
      double exact =
          iterum.analyse("height", graph, "{at: [%d/13]}".formatted(k)).value().doubleValue();
      assertThat(points.get(k).error()).isGreaterThan(Math.abs(points.get(k).y() - exact));
    }
  }
}

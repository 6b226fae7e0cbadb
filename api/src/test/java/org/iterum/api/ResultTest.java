package org.iterum.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResultTest {
  private static final Result RESULT =
      Result.builder()
          .value(Quantity.of(1.5, -2, 0.25, Guarantee.BOUND))
          .value("count", Quantity.exact(3))
          .picture("fern", Raster.of(2, 1, new int[2]))
          .table("levels", new Table(List.of("n", "mass"), List.of(List.of("1", "0.5"))))
          .plot(
              "curve",
              Plot.of("Mass", Plot.Axis.of("n"), Plot.Axis.of("mass"))
                  .with("measured", Plot.Style.LINE, List.of()))
          .export("maps", new Export.OfText("...", "yaml"))
          .method("series")
          .incomplete("out of budget")
          .warning("assumed")
          .build();

  @Test
  void printsALineForEachPart() {
    assertThat(RESULT.toString().lines())
        .containsExactly(
            "value: 1.50 ± 0.25 (bound)",
            "imaginary: -2.00 ± 0.25 (bound)",
            "count: 3 (exact)",
            "picture fern: 2 by 1 pixels",
            "table levels: 1 rows of [n, mass]",
            "plot curve: Mass (mass against n), with series [measured]",
            "export maps: text as yaml",
            "method: series",
            "incomplete: out of budget",
            "warning: assumed");
    assertThat(RESULT.tables().get("levels")).hasToString("n, mass\n1, 0.5");
  }

  @Test
  void aValueThatIsTakenOutKeepsTheCaveats() {
    assertThat(RESULT.value().imaginary()).isPresent();
    assertThat(RESULT.value("count").warnings()).containsExactly("assumed");
    assertThat(RESULT.value("count").shortfall()).contains("out of budget");
    assertThat(Result.of(Quantity.exact(2)).value()).isEqualTo(Quantity.exact(2));
    assertThatThrownBy(() -> RESULT.value("cuont")).hasMessageContaining("did you mean 'count'");
  }
}

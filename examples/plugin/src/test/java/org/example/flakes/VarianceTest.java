package org.example.flakes;

import java.util.List;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Expression;
import org.iterum.core.sampling.Sampleable;
import org.iterum.engine.Iterum;
import org.iterum.testkit.AnalysisContract;

/** Inherits the tests that results repeat, and that their error bars hold the known values. */
class VarianceTest implements AnalysisContract<Sampleable, Variance.Options> {
  @Override
  public Variance analysis() {
    return new Variance(Iterum.create().analyses());
  }

  @Override
  public List<Example<Sampleable, Variance.Options>> examples() {
    Sampleable roots = (Sampleable) new Radicals().create(new Radicals.Options(6));
    return List.of(
        example(Presets.cantor(), of("x")).gives("value", "1/8"),
        example(Presets.unitCube(1), of("exp(x)"))
            .gives("value", "(exp(2) - 1)/2 - (exp(1) - 1)^2"),
        example(roots, of("x")).gives("value", "6"));
  }

  private static Variance.Options of(String function) {
    return new Variance.Options(Expression.parse(function), 3);
  }
}

package org.iterum.measures;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Affine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.measures.ramp.LinearDistribution;
import org.iterum.measures.ramp.LinearRamp;
import org.iterum.measures.ramp.RampBounds;
import org.iterum.measures.ramp.RampMethod;
import org.iterum.measures.ramp.RampTable;
import org.iterum.measures.ramp.TailBounds;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Lazy;

/** The ramp of a system on an interval. Many values come by descent if it is self-similar. */
record SystemRamp(LineMeasure measure, Lazy<RampTable> table) implements RampMethod {
  @Override
  public String name() {
    return measure.isSelfSimilar() ? "descent" : "table";
  }

  @Override
  public Interval hull(Budget budget) {
    return new Interval(measure.system().from(), measure.system().to());
  }

  @Override
  public Quantity at(Scalar x, Accuracy accuracy, Budget budget) {
    return measure.ramp(x, accuracy, budget);
  }

  @Override
  public List<Ball> at(double[] points, Budget budget) {
    IntervalIfs system = measure.system();
    if (!measure.isSelfSimilar()) {
      RampTable lookup = table.get(budget);
      TailBounds tails = system.linear().map(TailBounds::new).orElse(null);
      DoubleFunction<Ball> ramp =
          tails == null
              ? lookup::ramp
              : x -> TailBounds.narrower(lookup.ramp(x), tails.ramp(Scalar.of(x), PLOT_BITS));
      return Arrays.stream(points).mapToObj(ramp).toList();
    }
    LinearRamp ramp = new LinearRamp(system, table);
    return IntStream.range(0, points.length)
        .mapToObj(
            i -> ramp.at(Scalar.of(points[i]), PLOT_BITS, budget.share(1.0 / (points.length - i))))
        .toList();
  }

  @Override
  public Quantity quantile(Scalar level, Accuracy accuracy, Budget budget) {
    return measure.quantile(level, accuracy, budget);
  }

  @Override
  public RampBounds bounds(int bits, Budget budget) {
    return measure.isSelfSimilar()
        ? LinearDistribution.of(measure.system().linear().orElseThrow(), bits)
        : table.get(budget).bounds();
  }

  @Override
  public boolean isSameAs(RampMethod method) {
    return method instanceof SystemRamp other
        && (measure.system().equals(other.measure.system())
            || (measure instanceof Affine a
                && other.measure instanceof Affine b
                && a.affine().maps().equals(b.affine().maps())
                && a.affine().weights().equals(b.affine().weights())));
  }
}

package org.iterum.random.variable;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Choices;
import org.jspecify.annotations.Nullable;

/** Finitely many values, with their probabilities. */
final class Discrete extends Distribution {
  private final List<Outcome> outcomes;

  private Discrete(List<Outcome> outcomes) {
    this.outcomes = outcomes;
  }

  static Discrete of(List<Scalar> values, List<Scalar> probabilities) {
    requireProbabilities(probabilities);
    return new Discrete(
        IntStream.range(0, values.size())
            .filter(i -> probabilities.get(i).signum() > 0)
            .mapToObj(i -> new Outcome(probabilities.get(i), List.of(values.get(i))))
            .toList());
  }

  @Override
  Source source() {
    double[] cumulative =
        Choices.cumulative(outcomes.stream().mapToDouble(each -> each.probability().doubleValue()));
    double[][] values =
        outcomes.stream().map(each -> Vectors.doubles(each.values())).toArray(double[][]::new);
    return random -> () -> values[Choices.at(cumulative, random.nextDouble())];
  }

  @Override
  Scalar moment(Map<Integer, Integer> powers) {
    Scalar power = Scalar.of(powers.getOrDefault(0, 1).longValue());
    return Scalar.sum(
        outcomes.stream()
            .map(outcome -> outcome.probability().multiply(outcome.values().get(0).pow(power)))
            .toList());
  }

  @Override
  Span span() {
    return Span.of(outcomes.stream().map(outcome -> outcome.values().get(0)).toList());
  }

  @Override
  double countOutcomes(int components) {
    return outcomes.size();
  }

  @Override
  List<Outcome> outcomes(int components) {
    return outcomes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Discrete that && outcomes.equals(that.outcomes);
  }

  @Override
  public int hashCode() {
    return outcomes.hashCode();
  }
}

package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/** Given numbers, in a uniformly random order. */
final class Permutation extends Distribution {
  private final List<Scalar> values;
  private final Map<Scalar, Integer> counts = new LinkedHashMap<>();

  Permutation(List<Scalar> values) {
    this.values = List.copyOf(values);
    values.forEach(value -> counts.merge(value, 1, Integer::sum));
  }

  @Override
  public int components() {
    return values.size();
  }

  @Override
  Source source() {
    double[] sorted = values.stream().mapToDouble(Scalar::doubleValue).toArray();
    return random -> {
      double[] shuffled = new double[sorted.length];
      return () -> {
        for (int i = 0; i < sorted.length; i++) {
          int place = random.nextInt(i + 1);
          shuffled[i] = shuffled[place];
          shuffled[place] = sorted[i];
        }
        return shuffled;
      };
    };
  }

  @Override
  Scalar moment(Map<Integer, Integer> powers) {
    Scalar moment = overDistinctPlaces(List.copyOf(powers.values()));
    for (int k = 0; k < powers.size(); k++) {
      moment = moment.divide(Scalar.of(values.size() - k));
    }
    return moment;
  }

  /** The last factor ranges over all places, less those on which it meets another factor. */
  private Scalar overDistinctPlaces(List<Integer> powers) {
    if (powers.isEmpty()) {
      return Scalar.ONE;
    }
    int last = powers.get(powers.size() - 1);
    List<Integer> rest = powers.subList(0, powers.size() - 1);
    Scalar sum =
        Scalar.sum(values.stream().map(value -> value.pow(Scalar.of(last))).toList())
            .multiply(overDistinctPlaces(rest));
    for (int k = 0; k < rest.size(); k++) {
      List<Integer> merged = new ArrayList<>(rest);
      merged.set(k, rest.get(k) + last);
      sum = sum.subtract(overDistinctPlaces(merged));
    }
    return sum;
  }

  @Override
  Span span() {
    return Span.of(counts.keySet());
  }

  @Override
  double countOutcomes(int components) {
    double arrangements = 1;
    for (int k = 0; k < components; k++) {
      arrangements *= Math.min(counts.size(), values.size() - k);
    }
    return Math.min(arrangements, Double.MAX_VALUE);
  }

  @Override
  List<Outcome> outcomes(int components) {
    if (components == 0) {
      return List.of(new Outcome(Scalar.ONE, List.of()));
    }
    List<Outcome> longer = new ArrayList<>();
    for (Outcome outcome : outcomes(components - 1)) {
      for (Map.Entry<Scalar, Integer> next : counts.entrySet()) {
        int left = next.getValue() - Collections.frequency(outcome.values(), next.getKey());
        if (left > 0) {
          Scalar chance = Scalar.of(Exact.of(left, values.size() - components + 1));
          List<Scalar> drawn =
              Stream.concat(outcome.values().stream(), Stream.of(next.getKey())).toList();
          longer.add(new Outcome(outcome.probability().multiply(chance), drawn));
        }
      }
    }
    return longer;
  }
}

package org.iterum.engine.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Integrand;

/** The parameters of an experiment, at each point of its sweep. */
final class Sweep {
  private static final int MAX_POINTS = 100_000;

  /** Formulas for the parameters, in the order of the file. */
  private final Map<String, Expression> formulas = new LinkedHashMap<>();

  private final Map<String, List<Scalar>> axes = new LinkedHashMap<>();

  Sweep(JsonNode parameters, JsonNode sweep, Map<String, String> overrides) {
    Map<String, JsonNode> swept = InvalidInputException.within("sweep", () -> entries(sweep));
    InvalidInputException.within("parameters", () -> entries(parameters))
        .forEach(
            (name, node) ->
                formulas.put(
                    name,
                    at(
                        "parameters",
                        name,
                        () ->
                            Expression.parse(
                                YamlKeys.text(node, "a number; lists belong under sweep")))));
    overrides.forEach((name, text) -> override(name, text, swept));
    long points = 1;
    for (Map.Entry<String, JsonNode> axis : swept.entrySet()) {
      List<Scalar> values =
          at("sweep", axis.getKey(), () -> values(axis.getValue(), swept.keySet()));
      axes.put(axis.getKey(), values);
      points *= values.size();
      if (points > MAX_POINTS) {
        throw InvalidInputException.at(
            "sweep", "the sweep has more than the limit of " + MAX_POINTS + " points");
      }
    }
  }

  private static <T> T at(String section, String name, Supplier<T> action) {
    return InvalidInputException.within(section, () -> InvalidInputException.within(name, action));
  }

  private static Map<String, JsonNode> entries(JsonNode node) {
    if (!node.isObject() && !node.isMissingNode() && !node.isNull()) {
      throw YamlKeys.mismatch(node, "a mapping from names to values, such as {a: 6}");
    }
    Map<String, JsonNode> entries = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      String name = entry.getKey();
      if (!Expression.isFreeName(name) || Integrand.isCoordinate(name)) {
        throw InvalidInputException.at(
            name,
            Names.quote(name)
                + " cannot name a parameter; use letters, digits and _, and no constant (pi, e, i),"
                + " function or coordinate (x, y, z, u, v, w, x1, ...)");
      }
      entries.put(name, entry.getValue());
    }
    return entries;
  }

  private void override(String name, String text, Map<String, JsonNode> swept) {
    try {
      if (!formulas.containsKey(name) && !swept.containsKey(name)) {
        throw Names.unknown(
            "parameter",
            name,
            Stream.concat(formulas.keySet().stream(), swept.keySet().stream()).distinct().toList());
      }
      swept.remove(name);
      formulas.put(name, Expression.parse(text));
    } catch (InvalidInputException e) {
      throw InvalidInputException.at("parameters", "cannot set " + name + ": " + e.getMessage());
    }
  }

  private List<Scalar> values(JsonNode node, Set<String> swept) {
    if (node.isObject()) {
      ObjectNode range = YamlKeys.of(node, "a range");
      List<String> keys = List.of("from", "to", "step");
      YamlKeys.requireKnown(range, keys);
      List<Scalar> ends =
          keys.stream()
              .map(key -> InvalidInputException.within(key, () -> fixed(range.path(key), swept)))
              .toList();
      return range(ends.get(0), ends.get(1), ends.get(2));
    }
    if (node.isArray() && node.isEmpty()) {
      throw new InvalidInputException("the list is empty; give at least one value");
    }
    return node.isArray()
        ? IntStream.range(0, node.size())
            .mapToObj(
                i ->
                    InvalidInputException.within(
                        Integer.toString(i), () -> fixed(node.get(i), swept)))
            .toList()
        : List.of(fixed(node, swept));
  }

  /** A number in the sweep itself, which may use the parameters that are not swept. */
  private Scalar fixed(JsonNode node, Set<String> swept) {
    return evaluate(
        Expression.parse(YamlKeys.text(node, "a number")),
        new HashMap<>(),
        new LinkedHashSet<>(swept));
  }

  private static List<Scalar> range(Scalar from, Scalar to, Scalar step) {
    if (!from.isReal()
        || !to.isReal()
        || !step.isReal()
        || step.signum() == 0
        || to.subtract(from).signum() == -step.signum()) {
      throw new InvalidInputException(
          "steps of "
              + step
              + " do not lead from "
              + from
              + " to "
              + to
              + "; all three must be real, and the step must point that way");
    }
    if (to.subtract(from).divide(step).doubleValue() >= MAX_POINTS) {
      throw new InvalidInputException(
          "the range has more than the limit of " + MAX_POINTS + " points; take a larger step");
    }
    return LongStream.iterate(0, n -> n + 1)
        .mapToObj(n -> from.add(Scalar.of(n).multiply(step)))
        .takeWhile(value -> value.subtract(to).signum() != step.signum())
        .toList();
  }

  /** Evaluates the parameters that a formula needs first; {@code barred} are not available. */
  private Scalar evaluate(Expression formula, Map<String, Scalar> values, Set<String> barred) {
    for (String name : formula.variables()) {
      if (!values.containsKey(name)) {
        if (barred.size() > 200 || !barred.add(name)) {
          throw new InvalidInputException(
              "'"
                  + name
                  + "' has no value yet: parameters cannot depend on each other in a circle, nor a"
                  + " sweep on swept ones");
        }
        Expression definition = formulas.get(name);
        if (definition == null) {
          throw Names.unknown("name", name, formulas.keySet());
        }
        values.put(name, evaluate(definition, values, barred));
        barred.remove(name);
      }
    }
    return formula.evaluate(values);
  }

  int size() {
    return axes.values().stream().mapToInt(List::size).reduce(1, (a, b) -> a * b);
  }

  /** Returns the swept values at a point. The last key varies fastest. */
  Map<String, Scalar> sweptAt(int index) {
    Map<String, Scalar> values = new LinkedHashMap<>();
    int stride = size();
    for (Map.Entry<String, List<Scalar>> axis : axes.entrySet()) {
      stride /= axis.getValue().size();
      values.put(axis.getKey(), axis.getValue().get(index / stride % axis.getValue().size()));
    }
    return values;
  }

  /** Returns all parameters at a point. */
  Map<String, Scalar> parametersAt(int index) {
    Map<String, Scalar> values = sweptAt(index);
    formulas.forEach(
        (name, formula) -> {
          if (!values.containsKey(name)) {
            values.put(
                name,
                at(
                    "parameters",
                    name,
                    () -> evaluate(formula, values, new HashSet<>(Set.of(name)))));
          }
        });
    return values;
  }
}

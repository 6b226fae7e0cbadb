package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;

/**
 * Independent random variables with names. The components of a vector {@code w} are {@code w1},
 * {@code w2} and so on. Immutable.
 */
public final class Variables {
  /** No variables. */
  public static final Variables NONE = new Variables(Map.of());

  private static final int MOST_CASES = 5000;

  /** A number that formulas can name: a variable, or a component of one. */
  record Slot(int variable, int component) {}

  /**
   * Formulas after their discrete variables have taken values, which they do with a probability.
   */
  @Internal
  public record Case(Scalar probability, List<Expression> formulas) {}

  /** Formulas with equal signatures have one joint law. */
  record Signature(List<Expression> formulas, List<Role> roles) {}

  /** What a name stands for, with the variables numbered in order of appearance. */
  record Role(Distribution law, int variable, Scalar label) {}

  private final Map<String, Distribution> named;
  private final List<Distribution> laws;
  private final Map<String, Slot> slots = new LinkedHashMap<>();

  private Variables(Map<String, Distribution> named) {
    this.named = named;
    laws = List.copyOf(named.values());
    int variable = 0;
    for (Map.Entry<String, Distribution> entry : named.entrySet()) {
      int components = entry.getValue().components();
      for (int k = 0; k < Math.max(1, components); k++) {
        String name = entry.getKey() + (components == 0 ? "" : Integer.toString(k + 1));
        if (!Expression.isFreeName(name) || slots.put(name, new Slot(variable, k)) != null) {
          throw InvalidInputException.at(
              entry.getKey(),
              Names.quote(name)
                  + " is taken or is not a name; use letters and digits, and not e, i or pi");
        }
      }
      variable++;
    }
  }

  /** Returns variables by name. The order in which they are listed does not matter. */
  public static Variables of(Map<String, Distribution> laws) {
    return new Variables(new TreeMap<>(laws));
  }

  /** Returns these variables and one more. */
  public Variables with(String name, Distribution law) {
    if (named.containsKey(name)) {
      throw InvalidInputException.at(name, Names.quote(name) + " is defined twice; rename one");
    }
    Map<String, Distribution> more = new HashMap<>(named);
    more.put(name, law);
    return of(more);
  }

  /** Returns whether formulas can use a name. */
  @Internal
  public boolean has(String name) {
    return slots.containsKey(name);
  }

  /** Refuses a formula with a name that is not a variable. */
  @Internal
  public void requireKnown(Expression formula) {
    formula.variables().forEach(this::slot);
  }

  Slot slot(String name) {
    Slot slot = slots.get(name);
    if (slot == null) {
      throw Names.unknown("variable", name, slots.keySet().stream().limit(40).toList());
    }
    return slot;
  }

  Distribution law(int variable) {
    return laws.get(variable);
  }

  int size() {
    return laws.size();
  }

  /** The names in some formulas, by the number of their variable, in order of appearance. */
  Map<Integer, List<String>> usedBy(List<Expression> formulas) {
    return names(formulas).stream()
        .collect(
            Collectors.groupingBy(
                name -> slot(name).variable(), LinkedHashMap::new, Collectors.toList()));
  }

  static List<String> names(List<Expression> formulas) {
    return formulas.stream().flatMap(formula -> formula.variables().stream()).distinct().toList();
  }

  /** Returns the numbers of the variables on which some formulas depend. */
  @Internal
  public Set<Integer> support(List<Expression> formulas) {
    return usedBy(formulas).keySet();
  }

  /** Returns some things in groups that are independent, as far as their formulas go. */
  @Internal
  public <T> List<List<T>> independentGroups(
      List<T> things, Function<T, List<Expression>> formulas) {
    int[] leader = IntStream.range(0, things.size()).toArray();
    Map<Integer, Integer> firstUser = new HashMap<>();
    for (int i = 0; i < leader.length; i++) {
      for (int variable : support(formulas.apply(things.get(i)))) {
        firstUser.putIfAbsent(variable, i);
        leader[root(leader, i)] = root(leader, firstUser.getOrDefault(variable, i));
      }
    }
    Map<Integer, List<T>> groups = new LinkedHashMap<>();
    for (int i = 0; i < leader.length; i++) {
      groups.computeIfAbsent(root(leader, i), unused -> new ArrayList<>()).add(things.get(i));
    }
    return List.copyOf(groups.values());
  }

  private static int root(int[] leader, int start) {
    int root = start;
    while (leader[root] != root) {
      root = leader[root];
    }
    return root;
  }

  /** Returns the names of the variables, by their numbers. */
  @Internal
  public List<String> declared() {
    return List.copyOf(named.keySet());
  }

  /** Returns the formulas with their names replaced by their roles. */
  Signature signature(List<Expression> formulas) {
    Map<String, Expression> renamed = new HashMap<>();
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Role> roles = new ArrayList<>();
    for (String name : names(formulas)) {
      Slot slot = slot(name);
      Distribution law = law(slot.variable());
      int number = numbers.computeIfAbsent(slot.variable(), unused -> numbers.size());
      renamed.put(name, Expression.parse("v" + roles.size()));
      roles.add(new Role(law, number, law.label(slot.component())));
    }
    return new Signature(
        formulas.stream().map(formula -> formula.compose(renamed)).toList(), roles);
  }

  /** Returns the first of each set of lists with one joint law, and how many that set has. */
  @Internal
  public Map<List<Expression>, Integer> countAlike(Stream<List<Expression>> lists) {
    Map<Signature, List<Expression>> first = new HashMap<>();
    Map<List<Expression>, Integer> counts = new LinkedHashMap<>();
    for (List<Expression> list : lists.toList()) {
      counts.merge(first.computeIfAbsent(signature(list), unused -> list), 1, Integer::sum);
    }
    return counts;
  }

  /** Returns the formulas at each value of their discrete variables, unless these are too many. */
  @Internal
  public Optional<List<Case>> cases(List<Expression> formulas) {
    Map<Integer, List<String>> discrete = usedBy(formulas);
    discrete.keySet().removeIf(variable -> Double.isInfinite(law(variable).countOutcomes(1)));
    if (discrete.entrySet().stream()
            .mapToDouble(entry -> law(entry.getKey()).countOutcomes(entry.getValue().size()))
            .reduce(1, (a, b) -> a * b)
        > MOST_CASES) {
      return Optional.empty();
    }
    List<Case> cases = List.of(new Case(Scalar.ONE, formulas));
    for (Map.Entry<Integer, List<String>> entry : discrete.entrySet()) {
      List<String> names = entry.getValue();
      Map<List<Expression>, List<Scalar>> merged = new LinkedHashMap<>();
      for (Distribution.Outcome outcome : law(entry.getKey()).outcomes(names.size())) {
        Map<String, Scalar> values = new HashMap<>();
        names.forEach(name -> values.put(name, outcome.values().get(values.size())));
        for (Case known : cases) {
          List<Expression> set = known.formulas().stream().map(each -> each.with(values)).toList();
          Scalar probability = known.probability().multiply(outcome.probability());
          merged.computeIfAbsent(set, unused -> new ArrayList<>()).add(probability);
        }
      }
      cases =
          merged.entrySet().stream()
              .map(each -> new Case(Scalar.sum(each.getValue()), each.getKey()))
              .toList();
    }
    return Optional.of(cases);
  }

  /** Returns the least probability of a value of a discrete number, or else 1. */
  @Internal
  public double rarestOutcome() {
    return laws.stream()
        .distinct()
        .filter(law -> law.components() == 0)
        .flatMap(law -> law.outcomes(1).stream())
        .mapToDouble(outcome -> outcome.probability().doubleValue())
        .reduce(1, Math::min);
  }

  /** The formulas with each continuous name standing for a number independent of the others. */
  List<Expression> free(List<Expression> formulas) {
    Map<String, Expression> shares = new HashMap<>();
    usedBy(formulas).forEach((variable, names) -> shares.putAll(law(variable).free(names)));
    return shares.isEmpty()
        ? formulas
        : formulas.stream().map(formula -> formula.compose(shares)).toList();
  }
}

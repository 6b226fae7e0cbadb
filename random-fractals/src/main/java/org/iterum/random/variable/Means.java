package org.iterum.random.variable;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Outline;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Monomial;
import org.iterum.core.number.Polynomial;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;

/**
 * The means of formulas in random variables. Polynomials and sums over few outcomes are exact.
 * Independent factors are taken apart; up to three continuous variables go to quadrature, and the
 * rest is sampled. An instance serves one thread.
 */
@Internal
public final class Means {
  private static final int LANES = 128;
  private static final int HIGHEST_DEGREE = 24;

  /** The nominal microseconds after which the cases of a formula are given up for sampling. */
  private static final double CASES_COST = 4e6;

  /** The nominal seconds for multiplying out a polynomial. */
  private static final double EXPANSION_SECONDS = 0.3;

  private final Variables variables;
  private final Effort effort;
  private final Budget budget;
  private final Support support;
  private final Map<Variables.Signature, TrackedReal> known = new HashMap<>();
  private final Map<List<?>, TrackedReal> moments = new HashMap<>();

  /** Takes the variables, and the budget on which the work is spent. */
  public Means(Variables variables, Effort effort, Budget budget) {
    support = new Support(variables, budget);
    this.variables = variables;
    this.effort = effort;
    this.budget = budget;
  }

  /** Returns what proves claims about the same variables. */
  public Support support() {
    return support;
  }

  /** Returns the mean of a real formula. */
  public TrackedReal of(Expression formula) {
    budget.spend(20);
    if (formula.variables().isEmpty()) {
      return TrackedReal.of(formula.evaluate(Map.of()), effort.bits());
    }
    Variables.Signature signature = variables.signature(List.of(formula));
    TrackedReal mean = known.get(signature);
    if (mean == null) {
      mean =
          ofPolynomial(formula)
              .or(() -> byIndependence(formula))
              .or(() -> byCases(formula))
              .orElseGet(() -> sampled(formula));
      known.put(signature, mean);
    }
    return mean;
  }

  /** Returns the mean as a constant, if that can be had. */
  public Optional<Scalar> closedForm(Expression formula) {
    if (formula.degree().orElse(2) > 1) {
      return of(formula).exact().map(Scalar::of);
    }
    Map<String, Scalar> means = new HashMap<>();
    for (String name : formula.variables()) {
      Variables.Slot slot = variables.slot(name);
      means.put(name, variables.law(slot.variable()).moment(Map.of(slot.component(), 1)));
    }
    return Optional.of(formula.evaluate(means));
  }

  /** Returns the exact mean of a polynomial that is cheap to multiply out. */
  public Optional<TrackedReal> ofPolynomial(Expression formula) {
    List<String> names = List.copyOf(formula.variables());
    return terms(formula, names)
        .map(terms -> TrackedReal.weightedSum(terms, term -> moment(term, names)));
  }

  private Optional<Map<Monomial, TrackedReal>> terms(Expression formula, List<String> names) {
    if (formula.degree().orElse(Long.MAX_VALUE) > HIGHEST_DEGREE) {
      return Optional.empty();
    }
    Budget allowed = Budget.ofSeconds(EXPANSION_SECONDS);
    Map<Monomial, TrackedReal> terms = new LinkedHashMap<>();
    try {
      Polynomial<?> expanded = formula.toPolynomial(names::indexOf, effort.bits(), allowed);
      expanded
          .terms()
          .forEach((term, c) -> terms.put(term, TrackedReal.realPart(c, effort.bits())));
    } catch (LimitExceededException e) {
      return Optional.empty();
    } finally {
      budget.record(1e6 * EXPANSION_SECONDS - allowed.left() + 10.0 * terms.size());
    }
    return Optional.of(terms);
  }

  /**
   * Multiplies out a formula whose terms are products of independent factors in fewer variables,
   * such as r·cos t. A formula with unbounded or complex parts is left whole, as they may cancel.
   */
  private Optional<TrackedReal> byIndependence(Expression formula) {
    int size = variables.support(List.of(formula)).size();
    if (size < 2) {
      return Optional.empty();
    }
    Outline outline = Outline.of(formula);
    List<Expression> parts = List.copyOf(outline.parts().values());
    Optional<Map<Monomial, TrackedReal>> terms =
        parts.stream()
                .allMatch(part -> support.isRealAndBounded(part) || variables.has(part.toString()))
            ? terms(outline.polynomial(), List.copyOf(outline.parts().keySet()))
            : Optional.empty();
    if (terms.isEmpty()) {
      return Optional.empty();
    }
    Map<Monomial, List<Expression>> factors = new HashMap<>();
    terms.get().keySet().forEach(term -> factors.put(term, independentFactors(term, parts)));
    if (factors.values().stream()
        .flatMap(List::stream)
        .anyMatch(factor -> variables.support(List.of(factor)).size() == size)) {
      return Optional.empty();
    }
    TrackedReal sum = TrackedReal.ZERO;
    for (Map.Entry<Monomial, TrackedReal> term : terms.get().entrySet()) {
      List<Expression> own = Objects.requireNonNull(factors.get(term.getKey()));
      sum = sum.add(own.stream().map(this::of).reduce(term.getValue(), TrackedReal::multiply));
    }
    return Optional.of(sum);
  }

  private List<Expression> independentFactors(Monomial term, List<Expression> parts) {
    List<Expression> powers =
        IntStream.rangeClosed(0, term.lastVariable())
            .filter(k -> term.power(k) > 0)
            .mapToObj(k -> parts.get(k).pow(term.power(k)))
            .toList();
    return variables.independentGroups(powers, List::of).stream()
        .map(group -> group.stream().reduce(Expression.ONE, Expression::multiply))
        .toList();
  }

  private TrackedReal moment(Monomial monomial, List<String> names) {
    Map<Integer, Map<Integer, Integer>> powers = new TreeMap<>();
    for (int k = 0; k <= monomial.lastVariable(); k++) {
      if (monomial.power(k) > 0) {
        Variables.Slot slot = variables.slot(names.get(k));
        powers
            .computeIfAbsent(slot.variable(), unused -> new TreeMap<>())
            .put(slot.component(), monomial.power(k));
      }
    }
    return powers.entrySet().stream()
        .map(entry -> moment(variables.law(entry.getKey()), entry.getValue()))
        .reduce(TrackedReal.ONE, TrackedReal::multiply);
  }

  private TrackedReal moment(Distribution law, Map<Integer, Integer> powers) {
    List<String> pattern =
        powers.keySet().stream().map(k -> law.label(k) + "^" + powers.get(k)).sorted().toList();
    return moments.computeIfAbsent(
        List.of(law, pattern), unused -> TrackedReal.of(law.moment(powers), effort.bits()));
  }

  private Optional<TrackedReal> byCases(Expression formula) {
    Optional<List<Variables.Case>> cases = variables.cases(List.of(formula));
    if (cases.isEmpty()) {
      return Optional.empty();
    }
    double limit = budget.left() - CASES_COST;
    TrackedReal sum = TrackedReal.ZERO;
    for (Variables.Case each : cases.get()) {
      Optional<TrackedReal> mean =
          budget.left() < limit ? Optional.empty() : ofContinuous(each.formulas().get(0));
      if (mean.isEmpty()) {
        return Optional.empty();
      }
      sum = sum.add(TrackedReal.of(each.probability(), effort.bits()).multiply(mean.get()));
    }
    return Optional.of(sum);
  }

  private Optional<TrackedReal> ofContinuous(Expression formula) {
    if (formula.variables().isEmpty()) {
      return Optional.of(of(formula));
    }
    return ofPolynomial(formula)
        .or(() -> Optional.of(TrackedReal.ZERO).filter(zero -> support.vanishes(formula)))
        .or(
            () ->
                Integrator.of(variables, List.of(formula), Integrator.ITSELF::at, budget)
                    .map(integrator -> integrator.means(Integrator.ITSELF))
                    .map(mean -> TrackedReal.of(mean[0][0], mean[1][0], Guarantee.ESTIMATE)));
  }

  private TrackedReal sampled(Expression formula) {
    KeyStream random = new KeyStream();
    random.restart(RandomKeys.of(effort.seed()));
    Program program =
        new Program(variables, List.copyOf(variables.support(List.of(formula))), List.of(formula));
    Program.Run run = program.open(LANES, random);
    double[] samples = new double[effort.samples()];
    budget.spend(samples.length * program.nominalCost());
    for (int done = 0; done < samples.length; done += LANES) {
      Budget.checkInterrupt();
      IntStream.range(0, LANES).forEach(run::draw);
      System.arraycopy(run.evaluate()[0], 0, samples, done, Math.min(LANES, samples.length - done));
    }
    return Samples.mean(samples, support.range(formula));
  }
}

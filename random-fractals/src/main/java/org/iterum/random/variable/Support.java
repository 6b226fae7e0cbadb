package org.iterum.random.variable;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Interval;
import org.iterum.random.variable.Distribution.Span;

/**
 * Proves what holds for every draw of some variables. An instance serves one thread.
 *
 * <p>Discrete variables are taken case by case, and the others range over a box. A formula is not
 * negative on a box if its enclosure is not. If it is continuous, and monotone or affine in a
 * variable, its least value is on a face, where that variable has an exact value; this proves
 * inequalities that are sharp. Other boxes are halved.
 */
@Internal
public final class Support {
  /** What is known of a claim, best first. */
  public enum Verdict {
    PROVED,
    UNDECIDED,
    REFUTED;

    /** Returns the verdict on both claims together. */
    public Verdict and(Verdict other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  /** The boxes for one claim; one that needs more is nearly always sharp inside its box. */
  private static final int MOST_BOXES = 600;

  /** Making the components of a vector independent squares the size of a formula. */
  private static final int MOST_COMPONENTS = 24;

  private static final int MOST_SAMPLES = 81;

  /** Nominal microseconds for each character of a formula that is compiled or evaluated exactly. */
  private static final double CHARACTER_COST = 1;

  private static final Scalar HALF = Scalar.of(Exact.of(1, 2));

  private static final Scalar PI = Scalar.parse("pi");

  private record Claim(Expression formula, Map<String, Span> box, int halvings) {}

  private record Compiled(List<String> names, BlockFunction function) {}

  private final Variables variables;
  private final Budget budget;
  private final Map<Expression, Compiled> compiled = new HashMap<>();
  private final Map<Distribution, Span> spans = new HashMap<>();
  private final Map<Variables.Signature, Verdict> known = new HashMap<>();

  /** Takes the variables, and a budget after which all claims stay undecided. */
  public Support(Variables variables, Budget budget) {
    this.variables = variables;
    this.budget = budget;
  }

  /** Returns whether the real part of a formula is almost surely at least 0. */
  public Verdict isNonNegative(Expression formula) {
    if (formula.variables().isEmpty()) {
      return ofConstant(formula);
    }
    return known.computeIfAbsent(
        variables.signature(List.of(formula)),
        unused -> range(formula).lower() >= 0 ? Verdict.PROVED : byCases(formula));
  }

  private Verdict byCases(Expression formula) {
    return cases(formula)
        .map(all -> all.stream().map(this::search).reduce(Verdict.PROVED, Verdict::and))
        .orElse(Verdict.UNDECIDED);
  }

  /** Returns whether a formula that is never negative is proved to be almost surely positive. */
  public boolean isPositive(Expression formula) {
    return range(formula).lower() > 0
        || cases(formula).filter(all -> all.stream().allMatch(this::hasFewZeros)).isPresent();
  }

  /** A polynomial that is not zero everywhere is so almost nowhere. */
  private boolean hasFewZeros(Expression formula) {
    return formula.degree().isPresent()
        && samplesOfCase(List.of(formula)).stream().anyMatch(values -> values.get(0).signum() != 0);
  }

  /** Returns whether a formula is proved to be 0 in every draw. */
  public boolean vanishes(Expression formula) {
    Predicate<Expression> isZero = each -> isIdentity(each) || enclose(each).re().isZero();
    return isIdentity(formula)
        || cases(formula).filter(all -> all.stream().allMatch(isZero)).isPresent();
  }

  /**
   * {@link Scalar#isZero} multiplies out, and treats what it cannot open as an unknown. So each
   * variable is given a transcendental value that the formula does not mention.
   */
  private boolean isIdentity(Expression formula) {
    String text = formula.toString();
    budget.record(CHARACTER_COST * text.length());
    int tag = 1009;
    while (text.contains(Integer.toString(tag))) {
      tag++;
    }
    Map<String, Expression> unknowns = new HashMap<>();
    for (String name : formula.variables()) {
      unknowns.put(name, Expression.parse("atan(" + unknowns.size() + " + pi/" + tag + ")"));
    }
    try {
      // A value that is 0 merely at these numbers would be replaced by 0, so π is kept in it.
      return formula
          .compose(unknowns)
          .add(Expression.of(PI))
          .evaluate(Map.of())
          .subtract(PI)
          .isZero();
    } catch (InvalidInputException | IndeterminateException e) {
      return false;
    }
  }

  /** Returns an interval that holds the real part of a formula; it may be unbounded. */
  public Interval range(Expression formula) {
    return enclose(formula).re();
  }

  boolean isRealAndBounded(Expression formula) {
    Enclosure enclosure = enclose(formula);
    return enclosure.isBounded() && enclosure.im().isZero();
  }

  /** Returns whether a formula is bounded, and yet not known to be continuous. */
  public boolean mayJump(Expression formula) {
    Enclosure enclosure = enclose(formula);
    return enclosure.isBounded() && enclosure.regularity() == Enclosure.Regularity.BROKEN;
  }

  private Enclosure enclose(Expression formula) {
    return enclose(formula, box(List.of(formula)));
  }

  /** Returns the exact values of some formulas at corners and middles of the support. */
  public List<List<Scalar>> samples(List<Expression> formulas) {
    return variables.cases(formulas).stream()
        .flatMap(List::stream)
        .filter(each -> isSmall(each.formulas()) && budget.left() > 0)
        .flatMap(each -> samplesOfCase(variables.free(each.formulas())).stream())
        .distinct()
        .toList();
  }

  private List<List<Scalar>> samplesOfCase(List<Expression> formulas) {
    Map<String, Span> box = box(formulas);
    double all = Math.pow(3, box.size());
    SplittableRandom random = new SplittableRandom(0);
    List<List<Scalar>> samples = new ArrayList<>();
    for (int index = 0; index < Math.min(all, MOST_SAMPLES); index++) {
      Map<String, Scalar> point = new HashMap<>();
      int rest = index;
      for (Map.Entry<String, Span> side : box.entrySet()) {
        int place = all <= MOST_SAMPLES ? rest % 3 : index < 3 ? index : random.nextInt(3);
        Span span = side.getValue();
        Scalar end = place == 0 ? span.low() : place == 2 ? span.high() : middle(span);
        point.put(side.getKey(), end != null ? end : middle(halves(span).get(place / 2)));
        rest /= 3;
      }
      budget.record(CHARACTER_COST * formulas.toString().length());
      try {
        samples.add(formulas.stream().map(formula -> formula.evaluate(point)).toList());
      } catch (InvalidInputException singular) {
        // A formula need not have a value at a point, which has no probability.
      }
    }
    return samples;
  }

  /** The formula in each case of its discrete variables, in independent continuous ones. */
  private Optional<List<Expression>> cases(Expression formula) {
    if (budget.left() <= 0) {
      return Optional.empty();
    }
    return variables
        .cases(List.of(formula))
        .filter(all -> all.stream().allMatch(each -> isSmall(each.formulas())))
        .map(all -> all.stream().map(each -> variables.free(each.formulas()).get(0)).toList());
  }

  private boolean isSmall(List<Expression> formulas) {
    return variables.usedBy(formulas).values().stream()
        .allMatch(names -> names.size() <= MOST_COMPONENTS);
  }

  private Map<String, Span> box(List<Expression> formulas) {
    Map<String, Span> box = new TreeMap<>();
    for (String name : Variables.names(formulas)) {
      Distribution law = variables.law(variables.slot(name).variable());
      box.put(name, spans.computeIfAbsent(law, Distribution::span));
    }
    return box;
  }

  private Enclosure enclose(Expression formula, Map<String, Span> box) {
    Compiled form = compiled.computeIfAbsent(formula, this::compile);
    budget.record(1 + form.function().enclosingCost());
    Stream<Span> sides = form.names().stream().map(name -> Objects.requireNonNull(box.get(name)));
    return form.function().enclose(sides.map(Span::range).toArray(Interval[]::new));
  }

  private Compiled compile(Expression formula) {
    budget.record(CHARACTER_COST * formula.toString().length());
    List<String> names = List.copyOf(formula.variables());
    return new Compiled(names, formula.compile(names::indexOf));
  }

  private Verdict ofConstant(Expression formula) {
    budget.record(CHARACTER_COST * formula.toString().length());
    Scalar value = formula.evaluate(Map.of());
    int sign = value.signum();
    return sign < 0
        ? Verdict.REFUTED
        : sign > 0 || value.isZero() ? Verdict.PROVED : Verdict.UNDECIDED;
  }

  private Verdict search(Expression formula) {
    if (!formula.variables().isEmpty() && isIdentity(formula)) {
      return Verdict.PROVED;
    }
    Queue<Claim> open = new ArrayDeque<>(List.of(new Claim(formula, box(List.of(formula)), 0)));
    Verdict verdict = Verdict.PROVED;
    try {
      for (int step = 0; step < MOST_BOXES && !open.isEmpty() && budget.left() > 0; step++) {
        Claim claim = open.remove();
        Enclosure enclosure = enclose(claim.formula(), claim.box());
        if (enclosure.re().upper() < 0) {
          return Verdict.REFUTED;
        }
        if (enclosure.re().lower() < 0 && claim.formula().variables().isEmpty()) {
          verdict = verdict.and(ofConstant(claim.formula()));
        } else if (enclosure.re().lower() < 0) {
          open.addAll(
              enclosure.regularity() == Enclosure.Regularity.BROKEN
                  ? halves(claim)
                  : faces(claim).orElseGet(() -> halves(claim)));
        }
      }
    } catch (InvalidInputException | IndeterminateException noValue) {
      return Verdict.UNDECIDED;
    }
    return open.isEmpty() ? verdict : verdict.and(Verdict.UNDECIDED);
  }

  /** The faces of a box on which a continuous formula has its least value, if they are known. */
  private Optional<List<Claim>> faces(Claim claim) {
    List<Claim> both = null;
    for (String name : claim.formula().variables()) {
      Span span = Objects.requireNonNull(claim.box().get(name));
      Expression derivative = claim.formula().derivative(name);
      Interval slope = enclose(derivative, claim.box()).re();
      Scalar end = slope.lower() >= 0 ? span.low() : slope.upper() <= 0 ? span.high() : null;
      if (end != null) {
        return Optional.of(List.of(face(claim, name, end)));
      }
      if (span.low() != null && span.high() != null && !derivative.variables().contains(name)) {
        both = List.of(face(claim, name, span.low()), face(claim, name, span.high()));
      }
    }
    return Optional.ofNullable(both);
  }

  private static Claim face(Claim claim, String name, Scalar end) {
    return new Claim(claim.formula().with(Map.of(name, end)), claim.box(), claim.halvings());
  }

  private static List<Claim> halves(Claim claim) {
    List<String> names = List.copyOf(claim.formula().variables());
    String name = names.get(claim.halvings() % names.size());
    List<Claim> claims = new ArrayList<>();
    for (Span half : halves(Objects.requireNonNull(claim.box().get(name)))) {
      Map<String, Span> box = new HashMap<>(claim.box());
      box.put(name, half);
      claims.add(new Claim(claim.formula(), box, claim.halvings() + 1));
    }
    return claims;
  }

  private static List<Span> halves(Span span) {
    Scalar middle = middle(span);
    return List.of(Span.of(span.low(), middle), Span.of(middle, span.high()));
  }

  /** Toward an infinite end, the steps double. */
  private static Scalar middle(Span span) {
    Scalar low = span.low();
    Scalar high = span.high();
    if (low != null) {
      return high != null ? low.add(high).multiply(HALF) : low.add(low.abs()).add(Scalar.ONE);
    }
    return high != null ? high.subtract(high.abs()).subtract(Scalar.ONE) : Scalar.ZERO;
  }
}

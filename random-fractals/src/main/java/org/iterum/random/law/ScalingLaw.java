package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.iterum.api.Capability;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Thermodynamic;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.variable.Distribution;
import org.iterum.random.variable.Effort;
import org.iterum.random.variable.Support;
import org.iterum.random.variable.Variables;

/**
 * A random scaling law (p₁, S₁, …, p_N, S_N) with E Σ pᵢ = 1. Its fractal is the random measure
 * with μ = Σ pᵢ Sᵢ μ⁽ⁱ⁾ in distribution, for independent copies μ⁽ⁱ⁾ (Hutchinson–Rüschendorf §2).
 * Immutable.
 */
@Capability("a random system")
public final class ScalingLaw implements Thermodynamic {
  /** The most maps in a draw. */
  public static final int MAX_MAPS = 4096;

  /** A mean total weight that is known to be this near 1 was surely meant to be 1. */
  private static final double UNNOTICED_EXCESS = 1e-4;

  /** An alternative, and the probability with which a node takes it. */
  public record Choice(Scalar probability, Formulas formulas) {}

  private final List<Choice> choices;
  private final Drawer drawer;
  private final Probe probe;
  private final int base;
  private final List<String> doubts = new ArrayList<>();

  private ScalingLaw(List<Choice> choices, Drawer drawer, Probe probe, int base) {
    this.choices = choices;
    this.drawer = drawer;
    this.probe = probe;
    this.base = base;
    if (choices.stream().filter(choice -> !choice.formulas().requireNoNegativeWeight()).count()
        > 0) {
      doubts.add(
          "no weight was seen to be negative, but that is not proved; all results assume it");
    }
    TrackedReal total = checkedTotal();
    if (!probe.keepsMass() && (total.isDoubtful() || total.error() > UNNOTICED_EXCESS)) {
      doubts.add(
          "that the weights sum to 1 on average was checked only "
              + (total.guarantee() == Guarantee.CONFIDENCE ? "by sampling" : "roughly")
              + (total.isDoubtful()
                  ? ""
                  : String.format(Locale.ROOT, ", to about %.1g", 2 * total.error()))
              + "; all results assume it");
    }
  }

  /** Returns the law of affine maps in random variables. */
  public static ScalingLaw of(Variables variables, List<RandomMap> maps) {
    return choosing(Formulas.of(variables, maps).surely());
  }

  /** Returns the law that is another at each node, chosen independently. */
  public static ScalingLaw choosing(List<Choice> choices) {
    return onGrid(choices, 0);
  }

  /**
   * Returns the law that a sampler draws, with at most {@code size} maps. All its means are
   * sampled.
   */
  public static ScalingLaw sampling(int dimension, int size, LawSampler sampler) {
    InvalidInputException.requireRange("dimension", dimension, 1, AffineMap.MAX_DIMENSION);
    InvalidInputException.requireRange("size", size, 1, MAX_MAPS);
    Drawer drawer = new SamplerDrawer(dimension, size, sampler);
    return new ScalingLaw(List.of(), drawer, Probe.of(drawer), 0);
  }

  /** Returns whether {@link #from} takes a system. */
  @Internal
  public static boolean accepts(Ifs system) {
    return system instanceof ScalingLaw
        || (system instanceof StagedAffine affine && affine.fitsOneList(MAX_MAPS));
  }

  /** Returns a law, or an affine system as the law that always draws it. */
  public static ScalingLaw from(Ifs system) {
    if (!accepts(system)) {
      throw new InvalidInputException(
          "the system must be random, or affine with at most " + MAX_MAPS + " maps");
    }
    return system instanceof ScalingLaw law
        ? law
        : choosing(Formulas.of(((StagedAffine) system).oneList()).surely());
  }

  static ScalingLaw onGrid(List<Choice> all, int base) {
    Distribution.requireProbabilities(all.stream().map(Choice::probability).toList());
    List<Choice> choices =
        all.stream().filter(choice -> choice.probability().signum() > 0).toList();
    List<Integer> dimensions =
        choices.stream()
            .flatMap(choice -> choice.formulas().maps().stream())
            .map(map -> map.offset().size())
            .distinct()
            .toList();
    if (dimensions.size() != 1) {
      throw InvalidInputException.at(
          "maps",
          dimensions.isEmpty()
              ? "there are no maps; give at least one"
              : "the maps have dimensions " + dimensions + ", but all must agree");
    }
    int dimension = dimensions.get(0);
    Probe probe = Probe.of(dimension, choices);
    return new ScalingLaw(choices, new FormulaDrawer(dimension, choices), probe, base);
  }

  private TrackedReal checkedTotal() {
    TrackedReal total =
        new Averages(this, Effort.usual(), Budget.ofSeconds(Budget.DEFAULT_SECONDS)).weightPower(1);
    // A sampled mean misses its interval once in a hundred laws, but hardly ever twice that
    // interval.
    if (!total.isFinite() || total.widen(total.error(), Guarantee.BOUND).versusOne() != 0) {
      throw new InvalidInputException(
          "the weights sum to "
              + total
              + " on average, but must sum to 1, or the mass would "
              + (total.versusOne() > 0 ? "explode" : "vanish")
              + "; divide them by that, or add normalize: true");
    }
    return total;
  }

  @Override
  public Pressure pressure() {
    return LawPressure.of(this);
  }

  @Override
  public int dimension() {
    return drawer.dimension();
  }

  @Override
  public List<String> warnings() {
    Set<String> unused = new TreeSet<>();
    Set<String> used = new HashSet<>();
    for (Choice choice : choices) {
      Variables variables = choice.formulas().variables();
      List<String> names = variables.declared();
      unused.addAll(names);
      variables.support(choice.formulas().all()).forEach(number -> used.add(names.get(number)));
    }
    unused.removeAll(used);
    List<String> warnings = new ArrayList<>(doubts);
    for (String name : unused) {
      warnings.add(
          "no formula uses the variable "
              + Names.quote(name)
              + "; a parameter of the same name would hide it");
    }
    return List.copyOf(warnings);
  }

  /** Returns the alternatives, of which a law from a sampler has none. */
  public List<Choice> choices() {
    return choices;
  }

  /** Returns what draws the law. */
  @Internal
  public Drawer drawer() {
    return drawer;
  }

  /** Returns what some draws of the law showed. */
  @Internal
  public Probe probe() {
    return probe;
  }

  /** Returns the least probability of an alternative, or of a value of a discrete number. */
  @Internal
  public double rarestOutcome() {
    return choices.stream()
        .mapToDouble(
            each -> each.probability().doubleValue() * each.formulas().variables().rarestOutcome())
        .reduce(1, Math::min);
  }

  /** Returns whether a formula may jump, so that draws of any probability can stand apart. */
  @Internal
  public boolean hasJumps() {
    for (Choice choice : choices) {
      Formulas formulas = choice.formulas();
      Support support = new Support(formulas.variables(), Budget.ofSeconds(Budget.CASUAL_SECONDS));
      if (formulas.all().stream()
          .anyMatch(each -> each.degree().isEmpty() && support.mayJump(each))) {
        return true;
      }
    }
    return false;
  }

  /** Returns b if the maps cut the unit cube into b parts a side. */
  @Internal
  public OptionalInt base() {
    return base == 0 ? OptionalInt.empty() : OptionalInt.of(base);
  }

  /** Returns the usual starting point: the middle of a grid's cube, and otherwise the origin. */
  @Internal
  public List<Scalar> origin() {
    return Collections.nCopies(dimension(), base == 0 ? Scalar.ZERO : Scalar.of(Exact.of(1, 2)));
  }
}

package org.iterum.expectations.codespace;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.sampling.Integrand;

/**
 * The addresses of a system's points (Borwein–Rose §1.5). The k-th letter picks one of the parts of
 * the cell that the earlier ones name. Immutable.
 */
public final class CodeSpace {
  private final Divisible system;

  /** For each state of the system's graph, the state to which each letter leads. */
  private final Map<Integer, List<Integer>> graph = new HashMap<>();

  private CodeSpace(Divisible system) {
    this.system = system;
    if (system instanceof StagedAffine affine) {
      // Cutting cells would tell the same, but only after finding a box for each stage.
      for (int stage = 0; stage < affine.stages().size(); stage++) {
        graph.put(
            stage, Collections.nCopies(affine.cellsBelow(stage).size(), affine.stageAt(stage + 1)));
      }
      return;
    }
    Queue<Part> open = new ArrayDeque<>();
    open.add(system.cellTree(Budget.ofSeconds(Budget.NUMERICAL_SECONDS)).root());
    while (!open.isEmpty()) {
      Part part = open.remove();
      List<Part> parts = graph.containsKey(part.state()) ? List.of() : part.parts();
      if (!parts.isEmpty()) {
        graph.put(part.state(), parts.stream().map(Part::state).toList());
        open.addAll(parts);
      }
    }
  }

  /** Returns the code space of an affine system that has an attractor. */
  public static CodeSpace of(AffineIfs system) {
    return of((Divisible) system);
  }

  /** Returns the code space of any system that has cells and an attractor. */
  public static CodeSpace of(Divisible system) {
    if (!system.hasMoments(Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException(
          "the system contracts only on average, so not every address names a point");
    }
    return new CodeSpace(system);
  }

  /** Returns the number of letters; where it varies from place to place, the largest. */
  public int maps() {
    return graph.values().stream().mapToInt(List::size).max().orElse(1);
  }

  /** Returns whether the maps are affine, so that preimages can be followed. */
  @Internal
  public boolean isAffine() {
    return system instanceof StagedAffine;
  }

  /** Reads an address, and checks that each of its letters names a map in its place. */
  public Address parse(String text) {
    Address address = Address.parse(text, maps());
    requireLetters(address);
    return address;
  }

  /** Follows the graph until the period starts in a state for the second time. */
  private void requireLetters(Address address) {
    int lead = address.prefix().size();
    Set<Integer> starts = new HashSet<>();
    for (int index = 0, state = 0; graph.containsKey(state); index++) {
      if (index >= lead
          && (address.isFinite()
              || ((index - lead) % address.period().size() == 0 && !starts.add(state)))) {
        return;
      }
      List<Integer> next = graph.getOrDefault(state, List.of());
      int letter = address.letter(index);
      if (letter < 1 || letter > next.size()) {
        throw new InvalidInputException(
            "letter %d is %d, but the maps in that place are numbered from 1 to %d"
                .formatted(index + 1, letter, next.size()));
      }
      state = next.get(letter - 1);
    }
  }

  /**
   * Returns the coordinates of the point of an address (Theorem 1.23), exactly if the maps are
   * affine and exact. A finite address names a cell: then the errors cover all of it.
   */
  public List<Quantity> point(Address address, Accuracy accuracy) {
    requireLetters(address);
    return new AddressedPoint(system, address, accuracy, Budget.ofSeconds(Budget.DEFAULT_SECONDS))
        .coordinates();
  }

  /**
   * Returns the distance of Definition 1.21: Σ |ωₖ − σₖ|/bᵏ, where b is the number of maps plus 2
   * for two infinite addresses, and plus 1 for two finite ones of the same length.
   */
  public Exact distance(Address first, Address second) {
    if (first.isFinite() != second.isFinite()
        || (first.isFinite() && first.prefix().size() != second.prefix().size())) {
      throw new InvalidInputException(
          "the addresses must both be infinite, or finite and of one length");
    }
    int lead = Math.max(first.prefix().size(), second.prefix().size());
    int period = ArithmeticUtils.lcm(first.period().size(), second.period().size());
    if (period > Address.MAX_LENGTH) {
      throw new InvalidInputException(
          "the common period is " + period + "; the limit is " + Address.MAX_LENGTH);
    }
    BigInteger base = BigInteger.valueOf(maps() + (first.isFinite() ? 1L : 2L));
    BiFunction<Integer, Integer, BigInteger> digits =
        (from, to) ->
            IntStream.range(from, to)
                .mapToObj(k -> BigInteger.valueOf(Math.abs(first.letter(k) - second.letter(k))))
                .reduce(BigInteger.ZERO, (sum, digit) -> sum.multiply(base).add(digit));
    Exact tail =
        period == 0
            ? Exact.ZERO
            : Exact.of(
                digits.apply(lead, lead + period), base.pow(period).subtract(BigInteger.ONE));
    return Exact.of(digits.apply(0, lead), BigInteger.ONE)
        .add(tail)
        .divide(Exact.of(base.pow(lead), BigInteger.ONE));
  }

  /**
   * Returns the addresses of a point (Definition 1.24); none if it is not on the attractor.
   *
   * @param point its last coordinate may be left out if the system {@link Divisible#isGraph}
   * @param length how many letters to give where the whole addresses cannot be found
   */
  public Addresses addresses(List<Scalar> point, int length) {
    requireQuestion(point, length);
    Divisible searched =
        system instanceof Affine affine && point.size() < system.dimension()
            ? affine.base().map(Divisible.class::cast).orElse(system)
            : system;
    return new AddressSearch(searched, point, Budget.ofSeconds(Budget.NUMERICAL_SECONDS))
        .find(length);
  }

  /** Checks the arguments of {@link #addresses}. */
  @Internal
  public void requireQuestion(List<Scalar> point, int length) {
    boolean lacksHeight = system.isGraph() && point.size() == system.dimension() - 1;
    Integrand.requirePoint("at", point, system.dimension() - (lacksHeight ? 1 : 0));
    InvalidInputException.requireRange("length", length, 1, Address.MAX_LENGTH);
  }
}

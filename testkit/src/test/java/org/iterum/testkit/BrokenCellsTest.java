package org.iterum.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.iterum.api.Guarantee;
import org.iterum.core.affine.Presets;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Sampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokenCellsTest {
  private static final AtomicInteger TREES = new AtomicInteger();

  enum Fault {
    NONE,
    FREE,
    LEAKING,
    EARLY_END,
    NEVER_SHRINKING,
    SMALL_BOXES,
    WITNESS_IN_GAP,
    MEAN_AT_END,
    SMALL_SPREAD,
    LIGHT_RULE,
    LOPSIDED_RULE,
    STATE_BY_DEPTH,
    WRONG_ORIGIN,
    NARROW_ENCLOSURE,
    CHANGING
  }

  /** The Cantor set's part from a left end on. Its mean is its middle, and its variance 1/8. */
  private record Third(Fault fault, Interval left, int depth) implements Part {
    private double width() {
      return Math.pow(3, -depth);
    }

    private Spot at(double share) {
      return new Spot(new double[] {left.middle() + share * width()}, left.width() + 1e-15);
    }

    @Override
    public Interval mass() {
      return Interval.of(fault == Fault.LEAKING && depth > 9 ? 0.999999 : 1)
          .multiply(Math.scalb(1.0, -depth));
    }

    @Override
    public Box box() {
      double reach = fault == Fault.SMALL_BOXES ? 0.9 * width() : width() + 1e-15;
      return Box.of(left.add(new Interval(0, fault == Fault.NEVER_SHRINKING ? 1 : reach)));
    }

    @Override
    public List<Part> parts() {
      Interval right = left.add(Interval.of(2).divide(Interval.of(3).pow(depth + 1)));
      return depth == (fault == Fault.EARLY_END ? 4 : 28)
          ? List.of()
          : List.of(new Third(fault, left, depth + 1), new Third(fault, right, depth + 1));
    }

    @Override
    public double cost() {
      return fault == Fault.FREE ? 0 : 1;
    }

    @Override
    public int state() {
      return fault == Fault.STATE_BY_DEPTH && depth > 3 ? 1 : 0;
    }

    @Override
    public Spot witness() {
      return at(fault == Fault.WITNESS_IN_GAP ? 0.5 : 0.25);
    }

    @Override
    public Spot mean() {
      return at(fault == Fault.MEAN_AT_END && depth == 0 ? 1 : 0.5);
    }

    @Override
    public double spread(double p) {
      return width() * (fault == Fault.SMALL_SPREAD ? 0.2 : p <= 2 ? 0.354 : 0.5) + 1e-14;
    }

    @Override
    public Optional<Quadrature> quadrature() {
      return Optional.of(
          new Quadrature(
              new double[][] {at(fault == Fault.LOPSIDED_RULE ? 0.51 : 0.5).point()},
              new double[] {mass().middle() * (fault == Fault.LIGHT_RULE ? 0.999 : 1)},
              1e-15));
    }
  }

  private record Cantor(Fault fault) implements Divisible, CellTree {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public Sampler sampler() {
      return Presets.cantor().sampler();
    }

    @Override
    public CellTree cellTree(Budget budget) {
      return this;
    }

    @Override
    public Part root() {
      double noise = fault == Fault.CHANGING ? 1e-17 * TREES.incrementAndGet() : 0;
      return new Third(fault, Interval.around(0, noise), 0);
    }

    @Override
    public Guarantee placeGuarantee() {
      return Guarantee.BOUND;
    }

    @Override
    public Guarantee massGuarantee() {
      return Guarantee.BOUND;
    }

    @Override
    public Centred centred() {
      return new Centred(
          this, List.of(Scalar.of(fault == Fault.WRONG_ORIGIN ? 1e-6 : 0)), Scalar.ONE);
    }

    @Override
    public List<Ball> enclose(List<Integer> address, int bits) {
      Ball ball = CellTree.super.enclose(address, bits).get(0);
      return List.of(fault == Fault.NARROW_ENCLOSURE ? ball.midpoint() : ball);
    }
  }

  private static Map<String, String> failures(Fault fault) {
    return Failures.of(Contracts.ofCells(new Cantor(fault)));
  }

  @Test
  void soundCellsPass() {
    assertThat(failures(Fault.NONE)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "FREE, parts are well formed, cost",
    "LEAKING, masses add up, together",
    "EARLY_END, boxes shrink, has no parts",
    "NEVER_SHRINKING, boxes shrink, box",
    "SMALL_BOXES, boxes hold the parts below them, misses",
    "SMALL_BOXES, samples lie in the boxes, too small",
    "WITNESS_IN_GAP, witnesses are in the support, no point of the root",
    "MEAN_AT_END, means agree with smaller parts, mean of the root",
    "MEAN_AT_END, samples have the root's mean and spread, samples",
    "SMALL_SPREAD, spreads agree with smaller parts, spread(1.0)",
    "SMALL_SPREAD, samples have the root's mean and spread, times as far",
    "LIGHT_RULE, quadratures agree with smaller parts, sum to",
    "LOPSIDED_RULE, quadratures agree with smaller parts, integrates",
    "STATE_BY_DEPTH, parts of one state are cut alike, one state",
    "WRONG_ORIGIN, centred() has the same parts, centred tree",
    "NARROW_ENCLOSURE, enclose() holds the part, misses",
    "CHANGING, parts are the same on any thread, address alone"
  })
  void eachFaultIsFoundAndExplained(Fault fault, String test, String words) {
    assertThat(failures(fault)).extractingByKey(test).asString().contains(words);
  }
}

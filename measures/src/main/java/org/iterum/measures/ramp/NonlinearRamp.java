package org.iterum.measures.ramp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Log2;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Island;
import org.iterum.measures.transfer.Transfer;

/**
 * The mass of an interval for any system without overlaps, at any scale. Islands are placed in ball
 * arithmetic, and weighed by the transfer operator's quadrature, so the sum has a small relative
 * error.
 */
public final class NonlinearRamp {
  private static final int MAX_DEPTH = 400;

  private final Transfer transfer;
  private final IntervalIfs system;

  /** Takes the operator of a system without overlaps. */
  public NonlinearRamp(Transfer transfer) {
    this.transfer = transfer;
    system = transfer.system();
  }

  /**
   * Returns the mass from {@code from} to {@code to}, either of which may be missing, as an
   * estimate.
   */
  public Ball between(Optional<Scalar> from, Scalar to, int bits) {
    int precision = 256 + 2 * bits;
    Ball[] hull = hull(precision);
    Optional<Ball> low = from.map(end -> end.toBall(precision).re());
    Ball high = to.toBall(precision).re();
    double inside = 0;
    List<Island> across = List.of(Island.whole(transfer));
    double open = 1;
    int depth = 0;
    for (;
        depth < MAX_DEPTH
            && open > Math.max(Math.pow(2, -bits), 1e-15 * inside)
            && across.size() < 64;
        depth++) {
      List<Island> next = new ArrayList<>();
      for (Island island : across.stream().flatMap(each -> each.children().stream()).toList()) {
        Ball start = image(island, hull[island.isReversed() ? 1 : 0]);
        Ball end = image(island, hull[island.isReversed() ? 0 : 1]);
        if (high.subtract(end).certainSign() > 0
            && low.map(x -> start.subtract(x).certainSign() > 0).orElse(true)) {
          inside += island.mass();
        } else if (high.subtract(start).certainSign() >= 0
            && low.map(x -> end.subtract(x).certainSign() >= 0).orElse(true)) {
          next.add(island);
        }
      }
      across = next;
      open = next.stream().mapToDouble(Island::mass).sum();
    }
    double deepest = Math.max(1, -Log2.of(inside + open + Double.MIN_NORMAL));
    return Ball.of(inside + open / 2)
        .widen(Ball.of(open / 2 + (4 + deepest) * transfer.accuracy() * (inside + open)));
  }

  /** The exact hull lies within every iterate of the domain. */
  private Ball[] hull(int precision) {
    Ball[] ends =
        system.domain().stream().map(end -> end.toBall(precision).re()).toArray(Ball[]::new);
    Comparator<Ball> byValue = (a, b) -> a.midpoint().subtract(b.midpoint()).certainSign();
    for (int step = 0; step < 200; step++) {
      Ball[] before = ends;
      List<Ball> images =
          IntStream.range(0, system.size())
              .boxed()
              .flatMap(j -> Arrays.stream(before).map(system.branch(j).map()::at))
              .toList();
      ends = new Ball[] {Collections.min(images, byValue), Collections.max(images, byValue)};
      if (ends[0].subtract(before[0]).containsZero()
          && ends[1].subtract(before[1]).containsZero()) {
        break;
      }
    }
    return ends;
  }

  private Ball image(Island island, Ball point) {
    List<Integer> address = island.address();
    Ball image = point;
    for (int i = address.size() - 1; i >= 0; i--) {
      image = system.branch(address.get(i)).map().at(image);
    }
    return image;
  }

  /** Returns the least x with F(x) ≥ level, as the hull of the islands that may hold it. */
  public Ball quantile(double level) {
    double slack = 8 * transfer.accuracy();
    return Ball.hull(descend(level - slack), descend(level + slack));
  }

  private Ball descend(double level) {
    Island island = Island.whole(transfer);
    double rest = level;
    for (int depth = 0;
        depth < MAX_DEPTH && island.mass() > 1e-16 && island.to() > island.from();
        depth++) {
      List<Island> children = island.children();
      int k = 0;
      while (k < children.size() - 1 && rest > children.get(k).mass()) {
        rest -= children.get(k++).mass();
      }
      island = children.get(k);
    }
    return Ball.hull(Ball.of(island.from()), Ball.of(island.to()))
        .widen(Ball.of(1e-15 * (Math.abs(system.from()) + Math.abs(system.to()))));
  }
}

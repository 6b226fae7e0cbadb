package org.iterum.testkit;

import static org.iterum.testkit.Checks.require;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Guarantee;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.junit.jupiter.api.DynamicTest;

/**
 * The contract of {@link CellTree} and {@link Part}, as far as parts can be held against each
 * other. They are followed along random addresses, down to where doubles end.
 */
final class CellChecks {
  private static final int DIVES = 4;

  /** A dive ends here if its box has shrunk: parts of ratio 1/2 have reached rounding by then. */
  private static final int USUAL_DEPTH = 64;

  /** Maps with a ratio of 0.998 have shrunk a box at this depth. */
  private static final int MOST_DEPTH = 4000;

  /** A box has shrunk when it is this share of the root's. */
  private static final double SHRUNK = 1e-3;

  /** Doubles tell points apart that differ by this share of their size, with much to spare. */
  private static final double RESOLVED = 1e-9;

  /** What a part claims is held against a cover by so many smaller ones. */
  private static final int COVER = 32;

  /** More than doubles have, so that a tree that can go beyond them does. */
  private static final int BITS = 128;

  private static final double[] ORDERS = {1, 2, 3};

  private final Divisible system;
  private final Supplier<CellTree> tree;
  private final Supplier<List<Visit>> ends = Checks.once(this::dive);

  CellChecks(Divisible system) {
    this.system = system;
    tree = Checks.once(() -> treeOf(system));
  }

  static CellTree treeOf(Divisible system) {
    return system.cellTree(Budget.ofSeconds(Budget.NUMERICAL_SECONDS));
  }

  Stream<DynamicTest> all() {
    return Stream.of(
        dynamicTest("parts are well formed", this::form),
        dynamicTest("masses add up", this::masses),
        dynamicTest("boxes shrink", () -> ends.get().forEach(this::shrinking)),
        dynamicTest("boxes hold the parts below them", () -> ends.get().forEach(this::nesting)),
        dynamicTest("witnesses are in the support", () -> forSome(this::witness)),
        dynamicTest("means agree with smaller parts", () -> forSome(this::mean)),
        dynamicTest("spreads agree with smaller parts", () -> forSome(this::spread)),
        dynamicTest("quadratures agree with smaller parts", () -> forSome(this::quadrature)),
        dynamicTest("parts of one state are cut alike", this::states),
        dynamicTest("centred() has the same parts", this::centred),
        dynamicTest("enclose() holds the part", () -> ends.get().forEach(this::enclosure)),
        dynamicTest("parts are the same on any thread", this::determinism));
  }

  private List<Visit> dive() {
    Visit root = new Visit(tree.get().root());
    double shrunk = SHRUNK * root.part().box().size();
    SplittableRandom random = new SplittableRandom(0);
    List<Visit> found = new ArrayList<>();
    while (found.size() < DIVES) {
      Visit visit = root;
      for (int depth = 0; depth < MOST_DEPTH && !visit.below().isEmpty(); depth++) {
        if (depth >= USUAL_DEPTH && visit.part().box().size() <= shrunk) {
          break;
        }
        visit = visit.below().get(random.nextInt(visit.below().size()));
      }
      found.add(visit);
    }
    return found;
  }

  private List<Visit> visited() {
    return ends.get().stream().flatMap(end -> end.path().stream()).distinct().toList();
  }

  /** Takes the parts of each dive at the depths 0, 1, 4, 16 and so on, and its last. */
  private static Stream<Visit> some(Visit end) {
    List<Visit> path = end.path();
    return Stream.concat(
        IntStream.iterate(0, depth -> depth < path.size(), depth -> Math.max(1, 4 * depth))
            .mapToObj(path::get),
        Stream.of(end));
  }

  private void forSome(Consumer<Visit> check) {
    ends.get().stream().flatMap(CellChecks::some).distinct().forEach(check);
  }

  private void form() {
    require(
        List.of(Guarantee.BOUND, Guarantee.ESTIMATE)
            .containsAll(List.of(tree.get().placeGuarantee(), tree.get().massGuarantee())),
        "the guarantees of a tree must be BOUND or ESTIMATE");
    for (Visit visit : visited()) {
      Part part = visit.part();
      require(
          part.box().dimension() == system.dimension()
              && part.witness().point().length == system.dimension(),
          "the box and the witness of %s must have the system's %s axes",
          visit,
          system.dimension());
      require(
          part.cost() > 0 && Double.isFinite(part.cost()),
          "%s has the cost %s, but only a positive, finite one lets a budget end a search",
          visit,
          part.cost());
    }
  }

  private static Interval sum(List<Part> parts, Function<Part, Interval> term) {
    return parts.stream().map(term).reduce(Interval.ZERO, Interval::add);
  }

  private void masses() {
    Interval whole = tree.get().root().mass();
    require(whole.contains(1), "the root has the mass %s, which must hold 1", whole);
    for (Visit visit : visited()) {
      Interval mass = visit.part().mass();
      require(mass.upper() >= 0, "%s has the negative mass %s", visit, mass);
      Interval sum = sum(visit.below().stream().map(Visit::part).toList(), Part::mass);
      require(
          visit.below().isEmpty() || sum.meets(mass),
          "%s has the mass %s, but its parts have %s together; an interval must cover its rounding",
          visit,
          mass,
          sum);
    }
  }

  private void shrinking(Visit end) {
    Box whole = tree.get().root().box();
    require(
        Double.isFinite(whole.size()) || !system.hasMoments(Double.POSITIVE_INFINITY),
        "the root's box is infinite, but hasMoments() says that the set is bounded");
    double rounding = RESOLVED * whole.reach(new double[whole.dimension()]);
    require(
        end.part().box().size() <= SHRUNK * whole.size() + rounding,
        end.below().isEmpty()
            ? "%s has no parts, although its box %s is far larger than rounding"
            : "boxes must get arbitrarily small, but %s still has %s",
        end,
        end.part().box());
  }

  /** Widens a distance by the rounding of those that it is compared with. */
  private double generous(double distance) {
    return distance * Rounding.slack(2 * system.dimension() + 8);
  }

  private void nesting(Visit end) {
    Spot witness = end.part().witness();
    for (Visit outer : end.path()) {
      Box box = outer.part().box();
      require(
          box.meets(end.part().box()) && box.gap(witness.point()) <= generous(witness.radius()),
          "the box %s of %s misses %s, which has the box %s and the witness %s",
          box,
          outer,
          end,
          end.part().box(),
          witness.point());
    }
  }

  private void witness(Visit visit) {
    Spot witness = visit.part().witness();
    require(
        !visit.excludes(witness.point(), generous(witness.radius()), witness.radius()),
        "no point of %s is within %s of its witness %s: the boxes below it are all farther",
        visit,
        witness.radius(),
        witness.point());
  }

  /** Holds the integral of a coordinate's distance from some value over a part. */
  private static Interval moment(Visit visit, int axis, double from) {
    return sum(
        visit.cover(COVER),
        part -> {
          Spot mean = part.mean();
          Interval place = Interval.of(mean.point()[axis]).widen(mean.radius());
          return part.mass().multiply(place.subtract(Interval.of(from)));
        });
  }

  private void mean(Visit visit) {
    Spot mean = visit.part().mean();
    for (int axis = 0; axis < system.dimension() && Double.isFinite(mean.radius()); axis++) {
      Interval moment = moment(visit, axis, mean.point()[axis]);
      require(
          moment.meets(visit.part().mass().multiply(Interval.around(0, mean.radius()))),
          "the mean of %s is given as within %s of %s, but smaller parts put it %s off along axis"
              + " %s",
          visit,
          mean.radius(),
          mean.point(),
          moment.divide(visit.part().mass()),
          axis);
    }
  }

  /** By Jensen's inequality, the mass of a part is on the whole no nearer than its mean. */
  private void spread(Visit visit) {
    double[] centre = visit.part().mean().point();
    List<Part> cover = visit.cover(COVER);
    double[] gaps = cover.stream().mapToDouble(part -> gap(part, centre)).toArray();
    for (double order : Arrays.stream(ORDERS).filter(system::hasMoments).toArray()) {
      double spread = visit.part().spread(order);
      double mass = visit.part().mass().upper();
      double ratio = 0;
      for (int k = 0; k < gaps.length; k++) {
        if (gaps[k] > 0 && cover.get(k).mass().lower() > 0) {
          ratio += cover.get(k).mass().lower() / mass * Math.pow(gaps[k] / spread, order);
        }
      }
      require(
          spread >= 0 && ratio <= 1 + RESOLVED,
          "spread(%s) of %s is %s, but smaller parts show that it is at least %s times that",
          order,
          visit,
          spread,
          Math.pow(ratio, 1 / order));
    }
  }

  private static double gap(Part part, double[] point) {
    Spot mean = part.mean();
    return Double.isFinite(mean.radius())
        ? Box.around(mean.point(), new double[point.length]).gap(point) - mean.radius()
        : part.box().gap(point);
  }

  private void quadrature(Visit visit) {
    Part.Quadrature rule = visit.part().quadrature().orElse(null);
    if (rule == null) {
      return;
    }
    double[] weights = rule.weights();
    require(
        rule.points().length == system.dimension()
            && Arrays.stream(rule.points()).allMatch(axis -> axis.length == weights.length),
        "the quadrature of %s must have an array for each axis, as long as its weights",
        visit);
    double error = (rule.error() + RESOLVED) * Arrays.stream(weights).map(Math::abs).sum();
    double total = Arrays.stream(weights).sum();
    require(
        visit.part().mass().widen(error).contains(total),
        "the weights of the quadrature of %s sum to %s, but its mass is %s",
        visit,
        total,
        visit.part().mass());
    for (int axis = 0; axis < system.dimension(); axis++) {
      double[] nodes = rule.points()[axis];
      double moment =
          IntStream.range(0, nodes.length).mapToDouble(k -> weights[k] * nodes[k]).sum();
      Interval truth = moment(visit, axis, 0);
      require(
          truth.widen(error * visit.part().box().side(axis).magnitude()).contains(moment),
          "the quadrature of %s integrates coordinate %s to %s, but smaller parts give %s",
          visit,
          axis,
          moment,
          truth);
    }
  }

  private void states() {
    require(tree.get().root().state() == 0, "the root must have the state 0");
    Map<Integer, Visit> firsts = new HashMap<>();
    for (Visit visit : visited()) {
      if (!visit.below().isEmpty()) {
        Visit first = firsts.computeIfAbsent(visit.part().state(), state -> visit);
        require(
            statesBelow(first).equals(statesBelow(visit)),
            "%s and %s have one state, but their parts have the states %s and %s",
            first,
            visit,
            statesBelow(first),
            statesBelow(visit));
      }
    }
  }

  private static List<Integer> statesBelow(Visit visit) {
    return visit.below().stream().map(each -> each.part().state()).toList();
  }

  private void centred() {
    CellTree.Centred centred = tree.get().centred();
    require(
        centred.unit().signum() > 0 && centred.origin().size() == system.dimension(),
        "centred() must give a positive unit, and an origin with a coordinate for each axis");
    Interval unit = centred.unit().toInterval();
    Interval[] origin =
        centred.origin().stream().map(each -> each.toInterval()).toArray(Interval[]::new);
    Visit root = new Visit(centred.tree().root());
    forSome(
        visit -> {
          Visit twin = root.at(visit.address());
          Interval[] sides = twin.part().box().sides();
          Arrays.setAll(sides, axis -> origin[axis].add(unit.multiply(sides[axis])));
          Part part = visit.path().get(twin.address().size()).part();
          require(
              Box.of(sides).meets(visit.part().box()) && twin.part().mass().meets(part.mass()),
              "%s has the box %s and the mass %s, but in the centred tree origin + unit·box is %s"
                  + " and the mass is %s",
              twin,
              part.box(),
              part.mass(),
              Box.of(sides),
              twin.part().mass());
        });
  }

  private void enclosure(Visit end) {
    if (!Double.isFinite(end.part().box().size())) {
      return;
    }
    for (Visit outer : some(end).toList()) {
      List<Ball> balls = tree.get().enclose(outer.address(), BITS);
      require(balls.size() == system.dimension(), "enclose() must give a ball for each axis");
      Box box = Box.of(balls.stream().map(Interval::of).toArray(Interval[]::new));
      require(
          box.meets(end.part().box()),
          "enclose() gives %s for %s, which misses the box %s of %s",
          box,
          outer,
          end.part().box(),
          end);
    }
  }

  private void determinism() {
    List<List<Integer>> addresses =
        ends.get().stream().flatMap(CellChecks::some).map(Visit::address).toList();
    Part shared = treeOf(system).root();
    List<String> alone = describe(ends.get().get(0).path().get(0), addresses);
    require(
        Checks.onThreads(Checks.THREADS, unused -> describe(new Visit(shared), addresses)).stream()
            .allMatch(alone::equals),
        "a second tree of the system gave other parts, on several threads; parts must depend on"
            + " their address alone");
  }

  private static List<String> describe(Visit root, List<List<Integer>> addresses) {
    return addresses.stream()
        .map(address -> root.at(address).part())
        .map(
            part ->
                List.of(part.mass(), part.box(), part.state())
                    + Arrays.toString(part.witness().point())
                    + Arrays.toString(part.mean().point()))
        .toList();
  }
}

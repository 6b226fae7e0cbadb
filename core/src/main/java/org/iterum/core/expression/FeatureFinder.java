package org.iterum.core.expression;

import static org.iterum.core.expression.Enclosure.Regularity.ANALYTIC;
import static org.iterum.core.expression.Enclosure.Regularity.BROKEN;
import static org.iterum.core.expression.Enclosure.Regularity.CONTINUOUS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Halving;
import org.iterum.core.number.Interval;

/**
 * Finds the {@link Features} of a formula on a box. Immutable.
 *
 * <p>Each operation is enclosed in turn. One whose argument may reach a jump or a kink, or spans
 * more than a polynomial of the rule's degree can follow, hides something of a known height. That
 * height passes to the result as an error would, through bounds on the derivatives of the later
 * operations. So a low peak on a steep background is found, and counts for no more than its height.
 */
@Internal
public final class FeatureFinder {
  /**
   * Polynomials of degree n come within 0.14·w/n of |x| on an interval of width w (Bernstein), and
   * a rule's error is about 2.5 times such a distance at most.
   */
  private static final double KINK = 0.35;

  /**
   * An exponent, a phase or a ratio of distances to a pole may span this much for each node along
   * an axis, and no peak is yet narrower than the gaps between the nodes.
   */
  private static final double SPAN_PER_NODE = 2;

  /** Beside a singularity, the size is taken from this share of the greatest distance outward. */
  private static final double TYPICAL_DISTANCE = 0.25;

  /** The nominal microseconds of following the heights through one operation. */
  private static final double STEP_MICROSECONDS = 0.04;

  private static final Enclosure ONE = Enclosure.real(Interval.ONE, ANALYTIC);

  private sealed interface Step {}

  private record Load(int variable, int points) implements Step {}

  private record Known(Part part) implements Step {}

  /** The kink of a modulus or a root that {@code isSquared} does not reach the result. */
  private record Apply(Op op, int first, int second, boolean isSquared) implements Step {}

  private record WholePower(int base, int exponent) implements Step {}

  /** A subformula, with the points that it depends on, and those that its features do. */
  private record Part(
      Enclosure range, double sharp, double root, boolean isSingular, int points, int involved) {
    static Part plain(Enclosure range, int points) {
      return new Part(range, 0, 0, false, points, 0);
    }
  }

  private final BlockFunction function;
  private final ToIntFunction<String> index;
  private final int dimension;
  private final Node tree;
  private final List<Step> steps = new ArrayList<>();

  /** Takes a formula whose variable number k belongs to the point k / {@code dimension}. */
  public FeatureFinder(Expression formula, ToIntFunction<String> index, int dimension) {
    this(formula.tree(), index, dimension);
  }

  private FeatureFinder(Node tree, ToIntFunction<String> index, int dimension) {
    function = BlockCompiler.compile(tree, index);
    this.tree = tree;
    this.index = index;
    this.dimension = dimension;
    flatten(tree, new HashMap<>());
  }

  /** Returns a finder for each term of this formula that may be unbounded on a box. */
  public List<FeatureFinder> unboundedTerms(Interval[] box) {
    return unboundedTerms(tree, box)
        .map(term -> new FeatureFinder(term, index, dimension))
        .toList();
  }

  private Stream<Node> unboundedTerms(Node node, Interval[] box) {
    if (node instanceof Node.Call call && call.op() == Op.ADD && !call.isConstant()) {
      return Stream.concat(unboundedTerms(call.first(), box), unboundedTerms(call.second(), box));
    }
    if (!(node instanceof Node.Call call) || isBounded(node, box)) {
      return Stream.empty();
    }
    if (call.op() == Op.MULTIPLY && isBounded(call.first(), box)) {
      return unboundedTerms(call.second(), box).map(call.first()::times);
    }
    boolean isScaled =
        (call.op() == Op.MULTIPLY && isBounded(call.second(), box))
            || (call.op() == Op.DIVIDE && isBounded(Node.of(1).over(call.second()), box));
    return isScaled
        ? unboundedTerms(call.first(), box).map(term -> Node.call(call.op(), term, call.second()))
        : Stream.of(node);
  }

  /** Returns the finder for the sum of one or more formulas in the same variables. */
  public static FeatureFinder sum(List<FeatureFinder> terms) {
    FeatureFinder first = terms.get(0);
    Node sum = Halving.reduce(0, terms.size(), k -> terms.get(k).tree, Node::plus);
    return new FeatureFinder(sum, first.index, first.dimension);
  }

  private boolean isBounded(Node node, Interval[] box) {
    return BlockCompiler.compile(node, index).enclose(box).isBounded();
  }

  /** Returns the compiled formula. */
  public BlockFunction function() {
    return function;
  }

  /** Returns the nominal microseconds that {@link #on} takes. */
  public double cost() {
    return function.enclosingCost() + STEP_MICROSECONDS * steps.size();
  }

  private int flatten(Node node, Map<Node, Integer> numbers) {
    Integer number = numbers.get(node);
    if (number == null) {
      number = emit(node, numbers);
      numbers.put(node, number);
    }
    return number;
  }

  private int emit(Node node, Map<Node, Integer> numbers) {
    if (node.isConstant()) {
      return add(new Known(Part.plain(BlockCompiler.compile(node, index).enclose(), 0)));
    }
    if (node instanceof Node.Variable variable) {
      int number = index.applyAsInt(variable.name());
      return add(new Load(number, 1 << (number / dimension)));
    }
    Node.Call call = (Node.Call) node;
    int whole = call.op() == Op.POWER ? call.second().exact().flatMap(Exact::toInt).orElse(0) : 0;
    if (whole < 0) {
      return flatten(Node.of(1).over(call.first().power(call.second().negate())), numbers);
    }
    if (whole > 0
        && whole % 2 == 0
        && call.first() instanceof Node.Call base
        && (base.op() == Op.ABS || base.op() == Op.SQRT)) {
      int inner = flatten(base.first(), numbers);
      return add(new WholePower(add(new Apply(base.op(), inner, inner, true)), whole));
    }
    int first = flatten(call.first(), numbers);
    if (whole > 0 || (call.op() == Op.MULTIPLY && call.first().equals(call.second()))) {
      return add(new WholePower(first, whole > 0 ? whole : 2));
    }
    int second = call.arguments().size() == 2 ? flatten(call.second(), numbers) : first;
    return add(new Apply(call.op(), first, second, false));
  }

  private int add(Step step) {
    steps.add(step);
    return steps.size() - 1;
  }

  /** Returns the features on a box, for a rule that is exact up to a degree of at least 1. */
  public Features on(Interval[] box, int degree) {
    Part[] parts = new Part[steps.size()];
    for (int i = 0; i < parts.length; i++) {
      Step step = steps.get(i);
      if (step instanceof Load load) {
        parts[i] = Part.plain(Enclosure.real(box[load.variable()], ANALYTIC), load.points());
      } else if (step instanceof Known known) {
        parts[i] = known.part();
      } else if (step instanceof WholePower power) {
        parts[i] = raise(parts[power.base()], power.exponent(), degree);
      } else if (step instanceof Apply apply) {
        parts[i] = apply(apply, parts[apply.first()], parts[apply.second()], degree);
      }
    }
    Part last = parts[parts.length - 1];
    if (!last.isSingular()) {
      Enclosure range = last.range();
      return new Features(range, size(range), last.sharp(), last.root(), 0, false, last.involved());
    }
    Enclosure range = function.enclose(box);
    // A singularity that stays bounded, as in atan(1/x), is as good as a jump.
    Enclosure beside = last.range();
    return range.isBounded()
        ? new Features(range, size(range), range.width(), 0, 0, false, last.involved())
        : new Features(range, size(beside), last.sharp(), 0, beside.width(), true, last.involved());
  }

  private static Part raise(Part base, int exponent, int degree) {
    Enclosure range = wholePower(base.range(), exponent);
    double size = size(base.range());
    boolean isSteep = exponent * (size - least(base.range())) > span(degree) * size;
    double slope = exponent * size(range) / size;
    return new Part(
        range,
        isSteep ? range.width() : Math.min(range.width(), times(slope, base.sharp())),
        Math.min(range.width(), times(slope, base.root())),
        base.isSingular(),
        base.points(),
        isSteep ? base.points() : base.involved());
  }

  private static Enclosure wholePower(Enclosure base, int exponent) {
    if (base.isReal() || exponent == 1) {
      return base.isReal() ? Enclosure.real(base.re().pow(exponent), ANALYTIC) : base;
    }
    Enclosure even = wholePower(IntervalOps.square(base), exponent / 2);
    return exponent % 2 == 0 ? even : IntervalOps.apply(Op.MULTIPLY, even, base);
  }

  /** All ranges are marked analytic, so that the regularity of a result is the operation's own. */
  private Part apply(Apply step, Part first, Part second, int degree) {
    Op op = step.op();
    Enclosure a = first.range();
    Enclosure b = second.range();
    Enclosure range = IntervalOps.apply(op, a, b);
    boolean isSingular = range.regularity() == BROKEN && op != Op.FLOOR && !range.isBounded();
    int points = first.points() | second.points();
    // Two points in the plane meet at the tip of a cone and not along a crease, which rules feel
    // less.
    double ofRoot = KINK / degree / (dimension > 1 && Integer.bitCount(points) > 1 ? degree : 1);
    double sharp = 0;
    double root = 0;
    if (isSingular) {
      a = op == Op.DIVIDE ? a : awayFromZero(a);
      b = op == Op.DIVIDE ? awayFromZero(b) : b;
      range = IntervalOps.apply(op, a, b);
    } else if (range.regularity() == BROKEN) {
      sharp = range.width();
    } else if (range.regularity() == ANALYTIC) {
      sharp = step.isSquared() ? 0 : peak(op, a, b, span(degree), ofRoot, range);
    } else if (op == Op.MIN || (op == Op.ABS && a.isReal() && !step.isSquared())) {
      sharp = op == Op.MIN ? kink(a.re().subtract(b.re()), degree) / 2 : kink(a.re(), degree);
    } else if (!step.isSquared()) {
      root = ofRoot * range.width();
    }
    if (range.regularity() == CONTINUOUS && op == Op.POWER && size(b) > span(degree)) {
      sharp = range.width();
    }
    int own = op == Op.DIVIDE ? second.points() : points;
    int involved = isSingular || sharp + root > 0 ? own : 0;
    if (first.sharp() + first.root() + second.sharp() + second.root() > 0) {
      double byFirst = slopeByFirst(op, a, b, range);
      double bySecond = slopeBySecond(op, a, b, range);
      sharp += times(byFirst, first.sharp()) + times(bySecond, second.sharp());
      root += times(byFirst, first.root()) + times(bySecond, second.root());
    }
    return new Part(
        range.isAnalytic() ? range : new Enclosure(range.re(), range.im(), ANALYTIC),
        sharp == 0 ? 0 : Math.min(sharp, range.width()),
        root == 0 ? 0 : Math.min(root, range.width()),
        isSingular || first.isSingular() || second.isSingular(),
        points,
        involved | first.involved() | second.involved());
  }

  private static Enclosure awayFromZero(Enclosure a) {
    double far = a.isReal() && a.re().middle() < 0 ? -size(a) : size(a);
    return Enclosure.real(Interval.of(far).hull(Interval.of(TYPICAL_DISTANCE * far)), ANALYTIC);
  }

  /** |x| is also within twice the shorter side of x or of −x, which have no kink. */
  private static double kink(Interval x, int degree) {
    return Math.min(2 * Math.min(-x.lower(), x.upper()), KINK * x.width() / degree);
  }

  /** The height of what an operation that is analytic on its arguments may hide. */
  private static double peak(
      Op op, Enclosure a, Enclosure b, double span, double ofRoot, Enclosure range) {
    return switch (op) {
      case EXP, SIN, COS -> a.width() > span ? range.width() : 0;
      case ATAN -> a.width() > span * (1 + least(a)) ? range.width() : 0;
      case DIVIDE -> size(b) > span * least(b) ? range.width() : 0;
      case LOG, SQRT -> size(a) > span * least(a) ? ofRoot * range.width() : 0;
      case ABS -> !a.isReal() && size(a) > span * least(a) ? ofRoot * range.width() : 0;
      case POWER -> {
        boolean isNearZero = size(a) > span * least(a);
        double spread =
            size(b) * (1 - least(a) / size(a)) + b.width() * Math.abs(Math.log(size(a)));
        yield spread > span || (isNearZero && b.re().lower() <= 0)
            ? range.width()
            : isNearZero ? ofRoot * range.width() : 0;
      }
      default -> 0;
    };
  }

  private static double slopeByFirst(Op op, Enclosure a, Enclosure b, Enclosure range) {
    return switch (op) {
      case ADD, ABS, CONJUGATE, RE, MIN -> 1;
      case MULTIPLY -> size(b);
      case DIVIDE -> 1 / least(b);
      case POWER -> size(b) * size(range) / (b.re().lower() >= 1 ? size(a) : least(a));
      case SQRT -> 0.5 / Math.sqrt(least(a));
      case EXP -> size(range);
      case LOG, ARG -> 1 / least(a);
      case SIN, COS -> a.isReal() ? 1 : 1 + size(range);
      case ATAN -> a.isReal() ? 1 / (1 + least(a) * least(a)) : Double.POSITIVE_INFINITY;
      case ASIN, FLOOR, SIGN, PI -> Double.POSITIVE_INFINITY;
    };
  }

  private static double slopeBySecond(Op op, Enclosure a, Enclosure b, Enclosure range) {
    return switch (op) {
      case ADD, MIN -> 1;
      case MULTIPLY -> size(a);
      case DIVIDE -> size(range) / least(b);
      case POWER -> size(range) * size(IntervalOps.apply(Op.LOG, a, ONE));
      default -> 0;
    };
  }

  private static double span(int degree) {
    return SPAN_PER_NODE * (degree + 1);
  }

  /** A slope that is not known passes on the whole range, but nothing comes of no height. */
  private static double times(double slope, double height) {
    if (height == 0 || slope == 0) {
      return 0;
    }
    return Double.isNaN(slope) ? Double.POSITIVE_INFINITY : slope * height;
  }

  private static double size(Enclosure a) {
    return a.isReal() ? a.re().magnitude() : a.magnitude();
  }

  private static double least(Enclosure a) {
    return a.re().hypot(a.im()).lower();
  }
}

package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.separation.Evidence.Meeting;
import org.iterum.core.cells.Gaps;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * The search for {@link Evidence} where affine systems take turns.
 *
 * <p>Stage k makes the set Aₖ of the pieces S(Aₖ₊₁). They are disconnected if they are so at every
 * stage. The open set condition asks for open sets Vₖ that hold the disjoint images S(Vₖ₊₁); one
 * set is tried for all. For regular maps, stages that repeat have either property just if the
 * compositions of one map from each do, and those are examined if they are few.
 */
final class StageSearch {
  /** Pieces are compared at the images of this many fixed points. */
  private static final int MOST_POINTS = 64;

  /** The nominal microseconds of bounding the attractor of a stage, for each entry of a map. */
  private static final double BOX_COST = 0.5;

  private final StagedAffine system;
  private final Budget budget;

  /** The maps of each different stage. */
  private final List<List<AffineMap>> stages;

  private final List<AffineIfs> repeating;

  private StageSearch(StagedAffine system, Budget budget) {
    this.system = system;
    this.budget = budget;
    stages = system.stages().stream().distinct().map(AffineIfs::maps).toList();
    repeating = system.below(system.opening()).stages();
  }

  static Evidence of(StagedAffine system, List<OpenShape> given, Budget budget) {
    StageSearch search = new StageSearch(system, budget);
    if (system.stages().size() > 1) {
      return search.ofSeveral(given);
    }
    Evidence found = Evidence.of(system.stages().get(0), given, budget);
    return found.kind() == Meeting.UNDECIDED && found.hasOpenSet()
        ? found.withContact(search.contact())
        : found;
  }

  private Evidence ofSeveral(List<OpenShape> given) {
    if (stages.stream().anyMatch(maps -> Set.copyOf(maps).size() < maps.size())) {
      return Evidence.overlapping("two maps of a stage are the same");
    }
    Map<AffineIfs, Interval> volumes = new HashMap<>();
    repeating.forEach(
        each -> volumes.computeIfAbsent(each, stage -> Volumes.total(stage.maps(), budget)));
    if (repeating.stream().map(volumes::get).reduce(Interval.ONE, Interval::multiply).lower() > 1) {
      return Evidence.overlapping(
          "after a round of stages, the images of any set have more than its volume");
    }
    boolean isRegular = stages.stream().allMatch(maps -> Volumes.areRegular(maps, budget));
    Optional<String> contact = contact();
    if (contact.isEmpty() && haveGaps()) {
      return Evidence.disconnected(isRegular, "at every stage, boxes around the pieces come apart");
    }
    Evidence open =
        isRegular
            ? Attempt.of(() -> openSet(given)).orElse(Evidence.undecided("no open set was found"))
            : Evidence.undecided("a map is singular, so no open set has open images");
    if (isRegular && !(open.hasOpenSet() && contact.isPresent())) {
      String setting = "for a round of the stages that repeat, ";
      Evidence round =
          round().map(maps -> Evidence.of(maps, given, budget).within(setting)).orElse(open);
      // Stages that come only once need an open set of their own.
      if (round.kind() == Meeting.OVERLAPPING || (system.opening() == 0 && round.hasOpenSet())) {
        return round.withContact(contact);
      }
      if (round.kind() == Meeting.JUST_TOUCHING) {
        return open.withContact(Optional.of("the pieces of the stages that repeat touch"));
      }
    }
    return open.withContact(contact);
  }

  private boolean haveGaps() {
    int size = system.dimension();
    double cost = BOX_COST * size * size * stages.stream().mapToInt(List::size).sum();
    Budget share = budget.share(0.3);
    return IntStream.range(0, system.stages().size())
        .allMatch(
            depth -> {
              share.record(cost + system.stages().size());
              return share.left() > 0 && Gaps.separateFirst(system.below(depth), share);
            });
  }

  private Evidence openSet(List<OpenShape> given) {
    List<AffineMap> all = stages.stream().flatMap(List::stream).distinct().toList();
    Optional<String> name =
        AlignedBoxes.isOpenSet(stages, Vectors.ORDER, budget.share(0.5))
            ? Optional.of("the least box that all maps keep")
            : Stream.concat(
                    given.stream(),
                    Classification.isSmall(all)
                        ? new Candidates(all, budget).shapes().stream()
                        : Stream.empty())
                .filter(shape -> shape.checkStages(stages, budget).holds())
                .map(OpenShape::toString)
                .findFirst();
    return name.map(set -> Evidence.open(false, "an open set for all stages is " + set))
        .orElse(
            Evidence.undecided(budget.left() < 0 ? budget.exhausted() : "no open set was found"));
  }

  /**
   * A point that each repeating stage has a map to fix lies in all their sets. Its images are
   * points of their pieces, and of those of the stage before them.
   */
  private Optional<String> contact() {
    List<AffineIfs> different =
        repeating.stream()
            .distinct()
            .sorted(Comparator.comparingInt(stage -> stage.maps().size()))
            .toList();
    List<List<Scalar>> points =
        new ArrayList<>(fixedPoints(different.get(0)).limit(MOST_POINTS).toList());
    for (AffineIfs stage : different.subList(1, different.size())) {
      points.retainAll(fixedPoints(stage).collect(Collectors.toSet()));
    }
    List<AffineIfs> all = system.stages();
    for (AffineIfs stage :
        all.stream().skip(Math.max(0, system.opening() - 1)).distinct().toList()) {
      Optional<String> found =
          Attempt.of(() -> new Candidates(stage.maps(), points, budget).contact())
              .orElse(Optional.empty());
      if (found.isPresent()) {
        String where = all.size() == 1 ? "" : "at stage " + (all.lastIndexOf(stage) + 1) + ", ";
        return found.map(where::concat);
      }
    }
    return Optional.empty();
  }

  private Stream<List<Scalar>> fixedPoints(AffineIfs stage) {
    return stage.maps().stream()
        .takeWhile(map -> budget.left() > 0)
        .filter(
            map -> map.dimension() <= OpenShape.MAX_DIMENSION || Vectors.isDiagonal(map.matrix()))
        .flatMap(
            map -> {
              budget.record(Vectors.cost(map.entries()));
              return Attempt.of(() -> Vectors.simplify(Vectors.fixedPoint(map))).stream();
            });
  }

  /** The compositions of one map from each repeating stage, if they are few. */
  private Optional<AffineIfs> round() {
    double count =
        repeating.stream().mapToDouble(stage -> stage.maps().size()).reduce(1, (a, b) -> a * b);
    if (repeating.size() == 1 || count > Classification.MOST_MAPS) {
      return repeating.size() == 1 ? Optional.of(repeating.get(0)) : Optional.empty();
    }
    return Attempt.ofMaps(
            () -> repeating.stream().map(AffineIfs::maps).reduce(this::composed).orElseThrow())
        .flatMap(AffineHull::system);
  }

  private List<AffineMap> composed(List<AffineMap> outer, List<AffineMap> inner) {
    budget.spend(system.dimension() * inner.size() * Vectors.costOf(outer));
    return outer.stream().flatMap(map -> inner.stream().map(map::after)).toList();
  }
}

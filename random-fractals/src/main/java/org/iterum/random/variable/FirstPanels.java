package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.number.Interval;
import org.iterum.random.variable.NodePlacement.Patch;

/**
 * The first panels along an axis, and the patches on which their nodes cannot be trusted.
 *
 * @param cuts the ends of the panels, in t
 * @param gaps by where they start, the panels that are slivers around a fault, with its patches
 * @param unseen the patches for which no panels could be spared
 * @param faults the gaps, and the cuts at which a fault ends
 * @param neglected the share of a mean that is at stake on patches which do not matter
 */
record FirstPanels(
    NavigableSet<Double> cuts,
    Map<Double, List<Patch>> gaps,
    List<Patch> unseen,
    int faults,
    double neglected) {
  /** By the number of axes: the most first panels. */
  private static final int[] MOST_PANELS = {0, 2000, 160, 32};

  /** The probability beyond the end of an axis is at most this many times the density there. */
  private static final double TAIL_LENGTH = 20;

  /** Returns the panels for formulas without features. */
  static FirstPanels plain(Axis axis) {
    NavigableSet<Double> cuts = new TreeSet<>();
    Arrays.stream(axis.firstCuts()).forEach(cuts::add);
    return new FirstPanels(cuts, new HashMap<>(), new ArrayList<>(), 0, 0);
  }

  /** Returns the panels that a survey asks for, as far as they can be afforded. */
  static FirstPanels of(Axis axis, int axes, NodePlacement survey) {
    FirstPanels layout = ofOne(axis, axes, survey);
    int faults = layout.faults;
    for (NodePlacement strand : survey.ofStrands()) {
      FirstPanels own = ofOne(axis, axes, strand);
      faults = Math.max(faults, own.faults);
      own.cuts.forEach(cut -> layout.addCut(cut, MOST_PANELS[axes]));
    }
    return new FirstPanels(layout.cuts, layout.gaps, layout.unseen, faults, layout.neglected);
  }

  private void addCut(double cut, int most) {
    if (cuts.size() <= most && !gaps.containsKey(cuts.floor(cut))) {
      cuts.add(cut);
    }
  }

  private static FirstPanels ofOne(Axis axis, int axes, NodePlacement survey) {
    int faults = survey.gaps.size() + survey.cuts.size();
    FirstPanels layout =
        new FirstPanels(
            plain(axis).cuts(), new HashMap<>(), survey.unseen, faults, survey.neglected());
    layout.cuts.addAll(survey.cuts);
    List<Patch> sorted =
        survey.gaps.stream().sorted(Comparator.comparingDouble(Patch::from)).toList();
    int first = 0;
    double end = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < sorted.size(); i++) {
      end = Math.max(end, sorted.get(i).to());
      if (i + 1 == sorted.size() || sorted.get(i + 1).from() > end) {
        layout.addGap(sorted.subList(first, i + 1), end, MOST_PANELS[axes]);
        first = i + 1;
      }
    }
    survey.peaks.forEach(peak -> layout.addPeak(peak, axes));
    if (!layout.unseen.isEmpty()) {
      survey.besideFaults.stream()
          .sorted(Comparator.comparingDouble(patch -> -patch.mass()))
          .forEach(patch -> layout.addPeak(patch, axes));
    }
    return layout;
  }

  private void addGap(List<Patch> patches, double end, int most) {
    double start = patches.get(0).from();
    if (cuts.size() > most) {
      unseen.addAll(patches);
      return;
    }
    cuts.subSet(start, end).clear();
    cuts.add(start);
    cuts.add(end);
    gaps.put(start, patches);
  }

  /** Halves the panel around a patch until some of its nodes lie in that. */
  private void addPeak(Patch peak, int axes) {
    double middle = (peak.from() + peak.to()) / 2;
    while (true) {
      double from = Objects.requireNonNull(cuts.floor(middle));
      double to = Objects.requireNonNullElse(cuts.higher(middle), from);
      if (to - from <= Quadrature.lanes(axes) / 2.0 * (peak.to() - peak.from())
          || gaps.containsKey(from)) {
        return;
      }
      if (cuts.size() > MOST_PANELS[axes]) {
        unseen.add(peak);
        return;
      }
      cuts.add((from + to) / 2);
    }
  }

  /** Returns the jumps beyond the ends of the axes, where doubles leave no room for a rule. */
  static List<Patch> beyondEnds(Terrain terrain) {
    List<Axis> axes = terrain.axes();
    List<Patch> patches = new ArrayList<>();
    for (int i = 0; i < 2 * axes.size(); i++) {
      Interval[] box = new Interval[axes.size()];
      Arrays.setAll(box, k -> between(axes.get(k), axes.get(k).low(), axes.get(k).high()));
      Axis axis = axes.get(i / 2);
      double end = i % 2 == 0 ? axis.low() : axis.high();
      box[i / 2] = between(axis, end, end);
      Enclosure[] face = terrain.enclose(box);
      box[i / 2] = between(axis, end, (i % 2 - 0.5) * Double.POSITIVE_INFINITY);
      Enclosure[] tail = terrain.enclose(box);
      if (axis.hasTails()
          && IntStream.range(0, tail.length).anyMatch(k -> jumps(tail[k]) && !jumps(face[k]))) {
        double mass = TAIL_LENGTH * axis.density().applyAsDouble(end);
        patches.add(new Patch(end, end, mass, NodePlacement.ranges(tail), false));
      }
    }
    return patches;
  }

  private static Interval between(Axis axis, double first, double last) {
    return Interval.of(axis.point().applyAsDouble(first))
        .hull(Interval.of(axis.point().applyAsDouble(last)));
  }

  private static boolean jumps(Enclosure value) {
    return value.regularity() == Enclosure.Regularity.BROKEN && value.isBounded();
  }
}

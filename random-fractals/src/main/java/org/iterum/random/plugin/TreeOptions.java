package org.iterum.random.plugin;

import java.util.List;
import java.util.Objects;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.transport.Discretization;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Realisation;
import org.jspecify.annotations.Nullable;

/** The options that pick one realisation of a law. */
interface TreeOptions {
  String TREE = "The number of the tree. Left out, it is the seed.";
  String BRANCH = "An address, with maps counted from 1: the branch below it is taken as the tree.";
  String START =
      "The starting measure: points, or a system, which is cut into 256 atoms. Left out, it is a"
          + " unit mass at the origin, or in the middle of a cascade's cube.";
  String REWEIGHT = "Give each cell the mass that it has this many levels further down (4.12).";
  int START_ATOMS = 256;
  int USUAL_ATOMS = 4096;

  @Nullable Integer depth();

  @Nullable List<Integer> branch();

  @Nullable Ifs start();

  int reweight();

  /** Returns the realisation on a tree; without a depth, it has about this many atoms. */
  default Realisation realisation(ScalingLaw law, long number, int atoms) {
    ConstructionTree tree = ConstructionTree.of(law, number);
    for (int map : Objects.requireNonNullElse(branch(), List.<Integer>of())) {
      InvalidInputException.requireRange("branch", map, 1, law.drawer().size());
      tree = tree.branch(map - 1);
    }
    Realisation realisation = tree.at(0);
    Ifs start = start();
    if (start != null) {
      realisation = realisation.from(Discretization.atoms("start", start, START_ATOMS));
    }
    int usual = tree.depthFor((double) atoms / realisation.atomsPerCell());
    return realisation.at(Objects.requireNonNullElse(depth(), usual)).reweighted(reweight());
  }

  /** Refuses a realisation whose atoms would on average be more than a limit. */
  static Realisation requireAtMost(Realisation realisation, int atoms, String cure) {
    if (realisation.meanAtoms() > atoms) {
      throw InvalidInputException.at(
          "depth",
          "depth " + realisation.depth() + " gives more than " + atoms + " atoms; " + cure);
    }
    return realisation;
  }
}

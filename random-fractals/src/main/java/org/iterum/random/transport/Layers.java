package org.iterum.random.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Ever finer summaries of atoms in {@link Orders#spatial} order: the levels of their k-d tree. */
final class Layers {
  private final Atoms[] levels;

  Layers(Atoms atoms) {
    levels = new Atoms[Integer.SIZE - Integer.numberOfLeadingZeros(atoms.size() - 1) + 1];
    levels[depth()] = atoms;
    for (int level = depth() - 1; level >= 0; level--) {
      levels[level] = centroids(level);
    }
  }

  /** Returns the level of the atoms themselves. */
  int depth() {
    return levels.length - 1;
  }

  Atoms at(int level) {
    return levels[level];
  }

  /** Returns the first of the one or two atoms that an atom becomes on the next level. */
  int firstChild(int level, int atom) {
    return level + 1 < depth() ? 2 * atom : Orders.start(levels[depth()].size(), level, atom);
  }

  private Atoms centroids(int level) {
    Atoms fine = levels[level + 1];
    int dimension = fine.dimension();
    WideIntegers masses = new WideIntegers(1 << level);
    double[] coordinates = new double[dimension << level];
    for (int atom = 0; atom < 1 << level; atom++) {
      int first = firstChild(level, atom);
      int second = firstChild(level, atom + 1) - 1;
      for (int child = first; child <= second; child++) {
        masses.add(atom, fine.masses(), child);
      }
      double share = fine.masses().doubleValue(second) / masses.doubleValue(atom);
      for (int axis = 0; axis < dimension; axis++) {
        coordinates[atom * dimension + axis] =
            fine.at(first, axis) + share * (fine.at(second, axis) - fine.at(first, axis));
      }
    }
    return new Atoms(dimension, coordinates, masses);
  }

  /**
   * Carries a plan from one level of these sources to the next. Each pair of children shares its
   * parent's flows in the cheapest way, which makes no cycle.
   */
  Flows refine(int level, Flows plan, Atoms targets, Cost cost) {
    Atoms fine = levels[level + 1];
    int[] firstFlow = new int[levels[level].size()];
    int[] nextFlow = new int[plan.size()];
    double[] preference = new double[plan.size()];
    Arrays.fill(firstFlow, -1);
    for (int k = 0; k < plan.size(); k++) {
      int atom = plan.source(k);
      nextFlow[k] = firstFlow[atom];
      firstFlow[atom] = k;
      preference[k] =
          cost.between(fine, firstChild(level, atom), targets, plan.target(k))
              - cost.between(fine, firstChild(level, atom + 1) - 1, targets, plan.target(k));
    }
    Flows refined = new Flows(plan.size() + fine.size());
    WideIntegers unsent = fine.masses().copy();
    WideIntegers unshared = plan.amounts().copy();
    Comparator<Integer> byPreference = Comparator.comparingDouble(k -> preference[k]);
    List<Integer> flows = new ArrayList<>();
    for (int atom = 0; atom < firstFlow.length; atom++) {
      flows.clear();
      for (int k = firstFlow[atom]; k >= 0; k = nextFlow[k]) {
        flows.add(k);
      }
      flows.sort(byPreference);
      for (int child = firstChild(level, atom); child < firstChild(level, atom + 1); child++) {
        for (int k : flows) {
          refined.move(child, plan.target(k), unsent, child, unshared, k);
        }
      }
    }
    return refined;
  }
}

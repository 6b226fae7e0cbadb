package org.iterum.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.iterum.api.Context;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.Formulas;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.law.WeightedMap;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Ensemble;
import org.iterum.random.tree.Realisation;
import org.iterum.random.variable.Variables;
import org.junit.jupiter.api.Test;

class ConstructionTreeTest {
  private static List<double[]> atoms(Realisation realisation) {
    List<double[]> atoms = new ArrayList<>();
    realisation.forEachAtom(
        (point, mass) ->
            atoms.add(DoubleStream.concat(DoubleStream.of(mass), Arrays.stream(point)).toArray()));
    return atoms;
  }

  @Property(tries = 20, seed = "1")
  void aTreeIsItsRootAppliedToItsBranches(
      @ForAll long number, @ForAll @IntRange(max = 3) int which) {
    ConstructionTree tree =
        ConstructionTree.of(
            List.of(
                    Laws.randomCantor(),
                    Laws.shuffled(),
                    Laws.percolation("0.6"),
                    Laws.sampledCantor())
                .get(which),
            number);
    Iterator<double[]> whole = atoms(tree.at(5)).iterator();
    List<WeightedMap> root = tree.root();
    for (int i = 0; i < root.size(); i++) {
      for (double[] atom :
          root.get(i).weight() > 0 ? atoms(tree.branch(i).at(4)) : List.<double[]>of()) {
        double[] image = root.get(i).map().apply(Arrays.copyOfRange(atom, 1, atom.length));
        assertThat(whole.next())
            .containsExactly(
                DoubleStream.concat(
                        DoubleStream.of(root.get(i).weight() * atom[0]), Arrays.stream(image))
                    .toArray(),
                within(1e-14));
      }
    }
    assertThat(whole.hasNext()).isFalse();
  }

  @Test
  void eachLevelRefinesTheOneBefore() {
    ConstructionTree tree = ConstructionTree.of(Laws.shuffled(), 5);
    List<double[]> coarse = atoms(tree.at(5));
    List<double[]> fine = atoms(tree.at(6));
    for (int cell = 0; cell < coarse.size(); cell++) {
      assertThat(fine.subList(4 * cell, 4 * cell + 4).stream().mapToDouble(atom -> atom[0]).sum())
          .isCloseTo(coarse.get(cell)[0], withinPercentage(1e-10));
    }
  }

  @Test
  void theReweightedSequenceKeepsItsMass() {
    ConstructionTree tree = ConstructionTree.of(Laws.percolation("0.7"), 2);
    double mass = tree.at(7).atoms().orElseThrow().totalMass();
    assertThat(tree.at(7).integral(Expression.parse("3"), Context.defaults()).doubleValue())
        .isCloseTo(3 * mass, within(1e-9));
    for (int n = 0; n < 7; n++) {
      assertThat(tree.at(n).reweighted(7 - n).atoms().orElseThrow().totalMass())
          .isCloseTo(mass, within(1e-12));
    }
  }

  @Test
  void streamingAgreesWithTheAtomsOnAnyNumberOfThreads() {
    Realisation realisation =
        ConstructionTree.of(Laws.randomMass(), 1)
            .at(12)
            .from(PointCloud.ofColumns(new double[][] {{0, 1}}, new double[] {1, 2}));
    Expression function = Expression.parse("x^2");
    TrackedReal one = realisation.summarize(function, Context.defaults().withThreads(1)).integral();
    assertThat(
            realisation
                .summarize(function, Context.defaults().withThreads(5))
                .integral()
                .doubleValue())
        .isEqualTo(one.doubleValue());
    assertThat(one.doubleValue())
        .isCloseTo(
            atoms(realisation).stream().mapToDouble(atom -> atom[0] * atom[1] * atom[1]).sum(),
            within(one.error()));
    assertThat(Ensemble.masses(realisation.tree(), 6, 500, Context.defaults().withThreads(1)))
        .isEqualTo(Ensemble.masses(realisation.tree(), 6, 500, Context.defaults().withThreads(3)));
  }

  @Test
  void extinctionIsAResult() {
    Realisation realisation = ConstructionTree.of(Laws.percolation("0.1"), 1).at(1000);
    assertThat(realisation.atoms()).isEmpty();
    assertThat(realisation.toTable().rows()).isEmpty();
    assertThat(realisation.summarize(Expression.parse("x"), Context.defaults()).lastLevel())
        .isLessThan(20);
  }

  @Test
  void aChoiceTakesEachLawWithItsProbability() {
    ScalingLaw law =
        ScalingLaw.choosing(
            List.of(
                new ScalingLaw.Choice(Scalar.parse("0.2"), Formulas.of(Variables.NONE, List.of())),
                new ScalingLaw.Choice(
                    Scalar.parse("0.8"),
                    Formulas.of(Variables.NONE, List.of(RandomMap.scaling("1.25", "1/2", "0"))))));
    assertThat(
            Arrays.stream(
                    Ensemble.masses(ConstructionTree.of(law, 0), 2, 20_000, Context.defaults()))
                .filter(mass -> mass > 0)
                .count())
        .isBetween(12_550L, 13_050L);
  }
}

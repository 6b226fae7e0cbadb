package org.iterum.random.law;

import java.util.Arrays;
import java.util.List;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.sampling.Choices;
import org.iterum.random.variable.KeyStream;
import org.iterum.random.variable.Program;

/** Draws a choice among {@link Formulas}. */
final class FormulaDrawer implements Drawer {
  private final int dimension;
  private final double[] cumulative;
  private final int[] sizes;
  private final int size;
  private final List<Program> weights;
  private final List<Program> everything;

  FormulaDrawer(int dimension, List<ScalingLaw.Choice> choices) {
    this.dimension = dimension;
    List<Formulas> laws = choices.stream().map(ScalingLaw.Choice::formulas).toList();
    cumulative =
        Choices.cumulative(choices.stream().mapToDouble(each -> each.probability().doubleValue()));
    sizes = laws.stream().mapToInt(law -> law.maps().size()).toArray();
    size = Math.max(1, Arrays.stream(sizes).max().orElse(1));
    weights = laws.stream().map(law -> new Program(law.variables(), law.weights())).toList();
    everything = laws.stream().map(law -> new Program(law.variables(), law.all())).toList();
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean isAffine() {
    return true;
  }

  @Override
  public double nominalCost() {
    return everything.stream().mapToDouble(Program::nominalCost).sum();
  }

  @Override
  public Draws open(int lanes, boolean withMaps) {
    return new Lanes(lanes, withMaps);
  }

  private final class Lanes implements Draws {
    private final KeyStream random = new KeyStream();
    private final Program.Run[] runs;
    private final int[] choice;

    /** By choice, formula and lane. */
    private final double[][][] values;

    private final int stride;

    Lanes(int lanes, boolean withMaps) {
      runs =
          (withMaps ? everything : weights)
              .stream().map(program -> program.open(lanes, random)).toArray(Program.Run[]::new);
      choice = new int[lanes];
      values = new double[runs.length][][];
      stride = withMaps ? 1 + dimension * (dimension + 1) : 1;
    }

    @Override
    public void fill(long[] keys, int from, int count) {
      for (int lane = 0; lane < count; lane++) {
        random.restart(keys[from + lane]);
        choice[lane] = runs.length == 1 ? 0 : Choices.at(cumulative, random.nextDouble());
        runs[choice[lane]].draw(lane);
      }
      Arrays.setAll(values, k -> runs[k].evaluate());
    }

    @Override
    public int size(int lane) {
      return sizes[choice[lane]];
    }

    @Override
    public double weight(int lane, int map) {
      return Draws.checked(values[choice[lane]][map * stride][lane], map);
    }

    @Override
    public LipschitzMap map(int lane, int map) {
      double[] rows = new double[stride - 1];
      copyRows(lane, map, rows);
      DoubleMap affine = DoubleMap.ofRows(dimension, rows);
      return LipschitzMap.of(affine::apply, affine.norm());
    }

    @Override
    public void copyRows(int lane, int map, double[] rows) {
      double[][] formulas = values[choice[lane]];
      double check = 0;
      for (int k = 0; k < rows.length; k++) {
        rows[k] = formulas[map * stride + 1 + k][lane];
        check += 0 * rows[k];
      }
      if (check != 0) {
        throw InvalidInputException.at(
                Integer.toString(map),
                "map " + (map + 1) + " was drawn with an entry that is not real and finite")
            .under("maps");
      }
    }
  }
}

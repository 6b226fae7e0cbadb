package org.iterum.cli.truth;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** Dimensions and spectra of measures on grids in the plane, which have closed forms. */
final class SpectrumTrials implements Subject {
  @Override
  public void round(Trials trials) {
    carpet(trials, 0);
    carpet(trials, trials.random().nextInt(1, 3));
  }

  /**
   * The formulas of McMullen and King, for a grid with some more rows than columns. With none more,
   * the maps are similarities.
   */
  private static void carpet(Trials trials, int moreRows) {
    Random random = trials.random();
    int columns = random.nextInt(2, 4);
    int rows = columns + moreRows;
    List<AffineMap> maps = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int column = 0; column < columns; column += random.nextInt(1, columns)) {
      for (int row : random.ints(2, 0, rows).distinct().toArray()) {
        maps.add(AffineMap.parse("1/" + columns + ", 0, " + column, "0, 1/" + rows + ", " + row));
        places.add(column);
      }
    }
    AffineCase plain = AffineCase.withWeights(maps, random);
    AffineCase system = trials.pick(plain, plain.sheared("3/7"), plain.moved("1e-30", "pi"));
    String q = moreRows == 0 ? trials.pick("-7/2", "-1", "1/3", "5") : trials.pick("1/3", "2", "5");
    String share = "(log(%d)/log(%d))".formatted(columns, rows);
    StringJoiner sum = new StringJoiner(" + ");
    StringJoiner entropy = new StringJoiner(" + ");
    for (int column : new TreeSet<>(places)) {
      List<Scalar> weights =
          IntStream.range(0, maps.size())
              .filter(k -> places.get(k) == column)
              .mapToObj(plain.weights()::get)
              .toList();
      Scalar mass = Scalar.sum(weights);
      Scalar powers = Scalar.sum(weights.stream().map(p -> p.pow(Scalar.parse(q))).toList());
      sum.add("(%s)^((%s)*(1 - %s))*(%s)^%3$s".formatted(mass, q, share, powers));
      entropy.add("(%1$s)*log(%1$s)*(1 - %2$s)".formatted(mass, share));
      weights.forEach(p -> entropy.add("(%1$s)*log(%1$s)*%2$s".formatted(p, share)));
    }
    Answer tau = trials.ask("spectrum", "system: %s, q: %s, budget: 0.1", system, q);
    trials.agree("King", tau.value(), Reading.known("-log(%s)/log(%d)".formatted(sum, columns)));
    Reading truth = Reading.known("-(%s)/log(%d)".formatted(entropy, columns));
    String keys = "system: %s, notion: %s, budget: 0.1";
    trials.agree("McMullen", trials.ask("dimension", keys, system, "entropy").value(), truth);
    Reading lyapunov = trials.ask("dimension", keys, system, "lyapunov").value();
    trials.atMost("Lyapunov", truth, lyapunov);
    trials.agree(
        "second iterate",
        lyapunov,
        trials.ask("dimension", keys, plain.secondIterate(), "lyapunov").value());
  }
}

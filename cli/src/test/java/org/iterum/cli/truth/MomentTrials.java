package org.iterum.cli.truth;

import java.util.List;
import org.iterum.core.number.Exact;

/** Moments of affine systems in the plane, of nonlinear ones on the line, and of points. */
final class MomentTrials implements Subject {
  @Override
  public void round(Trials trials) {
    AffineCase system = AffineCase.any(trials.random(), 2);
    int power = trials.random().nextInt(1, 5);
    Reading plain = moment(trials, system, 0, power);
    trials.agree("second iterate", plain, moment(trials, system.secondIterate(), 0, power));
    trials.agree("permuted", plain, moment(trials, system.permuted(trials.random()), 0, power));
    trials.agree("shear", plain, moment(trials, system.sheared("100*e"), 0, power));
    trials.agree(
        "tiny scale",
        plain.times("(pi*1e-30)^" + power),
        moment(trials, system.moved("pi*1e-30", "0"), 0, power));
    trials.agree(
        "far shift",
        moment(trials, system, 1, 0).plus("pi*1e14"),
        moment(trials, system.moved("1", "pi*1e14"), 1, 0));
    onLine(trials, power);
    ofPoints(trials, power);
  }

  /** The mean of x on a system that is seen through a Möbius map is that of the map. */
  private static void onLine(Trials trials, int power) {
    LineCase linear = LineCase.draw(trials.random(), 2, 1);
    LineCase bent = linear.bent(Exact.of(trials.random().nextInt(5, 9), 4));
    trials.agree(
        "Möbius map",
        trials
            .ask(
                "expectation",
                "system: %s, function: \"%s^%d\"",
                linear,
                bent.frame().of("x"),
                power)
            .value(),
        trials.ask("moment", "system: %s, powers: %d", bent, power).value());
  }

  /** Decimals in a file are rounded when they are read, and those in place are not. */
  private static void ofPoints(Trials trials, int power) {
    List<String> points = trials.random().ints(20, -9999, 9999).mapToObj(k -> k + "e-3").toList();
    String file = trials.file("decimals.csv", "x\n" + String.join("\n", points) + "\n");
    trials.agree(
        "exact sum",
        trials
            .ask("moment", "system: {kind: points, points: %s}, powers: %d", points, power)
            .value(),
        trials.ask("moment", "system: {kind: points, file: %s}, powers: %d", file, power).value());
  }

  private static Reading moment(Trials trials, AffineCase system, int ofX, int ofY) {
    return trials.ask("moment", "system: %s, powers: [%d, %d]", system, ofX, ofY).value();
  }
}

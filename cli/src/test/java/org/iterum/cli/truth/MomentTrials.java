package org.iterum.cli.truth;

/** Moments of affine systems in the plane. */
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
  }

  private static Reading moment(Trials trials, AffineCase system, int ofX, int ofY) {
    return trials.ask("moment", "system: %s, powers: [%d, %d]", system, ofX, ofY).value();
  }
}

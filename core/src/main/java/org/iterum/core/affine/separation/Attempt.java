package org.iterum.core.affine.separation;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineMap;

/** A step of a proof that may be left out, at the price of a weaker result. */
final class Attempt {
  private Attempt() {}

  /**
   * Returns nothing if the budget runs out, a formula grows too long, or doubles do not suffice.
   */
  static <T> Optional<T> of(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (LimitExceededException | InvalidInputException tooHard) {
      return Optional.empty();
    }
  }

  /**
   * Returns maps in new coordinates, unless their formulas are too long to multiply any further.
   */
  static Optional<List<AffineMap>> ofMaps(Supplier<List<AffineMap>> step) {
    return of(step).filter(maps -> maps.stream().allMatch(Attempt::hasRoom));
  }

  private static boolean hasRoom(AffineMap map) {
    return map.isExact()
        || of(() -> map.after(map)).flatMap(twice -> of(() -> twice.after(twice))).isPresent();
  }
}

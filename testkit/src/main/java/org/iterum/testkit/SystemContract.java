package org.iterum.testkit;

import java.util.stream.Stream;
import org.iterum.api.Ifs;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The tests of one system: {@link Contracts#ofSystem}. */
public interface SystemContract {
  /** Returns the system. */
  Ifs system();

  /** Returns the tests. */
  @TestFactory
  default Stream<DynamicTest> systemKeepsItsContract() {
    return Contracts.ofSystem(system());
  }
}

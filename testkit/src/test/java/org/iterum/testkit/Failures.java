package org.iterum.testkit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/** Runs contracts that are meant to fail. */
final class Failures {
  private Failures() {}

  /** Returns the messages of the failed tests by their names. Other exceptions are thrown. */
  static Map<String, String> of(Stream<? extends DynamicNode> tests) {
    Map<String, String> failures = new LinkedHashMap<>();
    for (DynamicNode node : tests.toList()) {
      if (node instanceof DynamicContainer container) {
        failures.putAll(of(container.getChildren()));
        continue;
      }
      try {
        ((DynamicTest) node).getExecutable().execute();
      } catch (AssertionError failure) {
        failures.put(node.getDisplayName(), failure.getMessage());
      } catch (Throwable other) {
        throw new IllegalStateException(node.getDisplayName(), other);
      }
    }
    return failures;
  }
}

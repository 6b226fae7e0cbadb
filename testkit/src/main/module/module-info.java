/** JUnit contracts for the tests of plugins. */
module org.iterum.testkit {
  requires transitive org.iterum.core;
  requires transitive org.junit.jupiter.api;

  exports org.iterum.testkit;
}

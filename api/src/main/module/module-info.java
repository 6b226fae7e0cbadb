/** The extension points, and the values that cross them. */
module org.iterum.api {
  requires static transitive org.jspecify;

  exports org.iterum.api;
}

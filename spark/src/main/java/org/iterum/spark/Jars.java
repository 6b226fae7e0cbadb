package org.iterum.spark;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;

/**
 * Places of jars. Like {@link ObjectReader}, it needs only the JDK, and is loaded on both sides.
 */
public final class Jars {
  private Jars() {}

  /** The jar of this module. */
  static Path own() {
    return Path.of(
        URI.create(Jars.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  /** Returns paths as a class loader takes them. */
  public static URL[] urls(List<Path> jars) {
    URL[] urls = new URL[jars.size()];
    try {
      for (int k = 0; k < urls.length; k++) {
        urls[k] = jars.get(k).toUri().toURL();
      }
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
    return urls;
  }
}

package org.iterum.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Records the API of a release, which later builds must then keep. */
public final class RecordRelease {
  private RecordRelease() {}

  /** Takes the {@code lib} folder of a release's distribution, and the jar to write. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    if (arguments.length != 2) {
      System.err.println("usage: java -jar audit.jar RELEASE/lib config/released-api.jar");
      System.exit(2);
    }
    List<String> breaks;
    try (Stream<Path> jars = Files.list(Path.of(arguments[0]));
        PublicApi release = new PublicApi(jars.toList())) {
      breaks = record(release, Path.of(arguments[1]));
    }
    if (!breaks.isEmpty()) {
      System.err.println("nothing was written, since this release breaks the last one:");
      breaks.forEach(System.err::println);
      System.exit(1);
    }
  }

  /** Writes the jar unless the release breaks the one that it holds, and returns the breaks. */
  static List<String> record(PublicApi release, Path jar) throws IOException {
    List<String> breaks =
        Files.exists(jar) ? Compatibility.breaks(Files.readAllBytes(jar), release) : List.of();
    if (breaks.isEmpty()) {
      Files.write(jar, Stubs.promisedBy(release));
    }
    return breaks;
  }
}

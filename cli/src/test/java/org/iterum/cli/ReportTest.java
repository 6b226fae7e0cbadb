package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;

class ReportTest {
  /** Drags across the surface, and puts what it saw in the title. */
  private static final String DRAG =
"""
<script>
const surface = document.querySelector('canvas');
const before = surface.toDataURL();
surface.dispatchEvent(new PointerEvent('pointerdown', {clientX: 10, clientY: 10}));
dispatchEvent(new PointerEvent('pointermove', {clientX: 90, clientY: 30}));
addEventListener('load', () => document.title = ['turned', before !== surface.toDataURL(),
  'pictures', [...document.images].filter(image => image.naturalWidth > 0).length,
  'injected', document.querySelectorAll('marquee').length].join(' '));
</script>
""";

  @TempDir private Path folder;

  @Test
  void usersTextStaysTextAndASweepIsPlotted()
      throws IOException, ParserConfigurationException, SAXException {
    Session session = new Session(folder);
    assertThat(
            session.run(
"""
name: </title><marquee>
sweep: {n: [1, 2, 3]}
analyses: [{id: '=a<marquee>&"', type: moment, system: cantor, powers: n}]
"""))
        .isZero();
    assertThat(session.outFolder().resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("&lt;marquee&gt;", "3/8", "data:image/svg+xml")
        .doesNotContain("<marquee", "http://", "https://");
    assertThat(Files.readAllLines(session.outFolder().resolve("sweep.csv")).get(0))
        .doesNotContainPattern(",\"?=");
    DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    assertThat(
            xml.newDocumentBuilder()
                .parse(session.outFolder().resolve("sweep-_a_marquee___.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("=a<marquee>&\"");
  }

  @Test
  void inABrowserPicturesShowAndSurfacesTurn() throws IOException, InterruptedException {
    Session session = new Session(folder);
    assertThat(
            session.run(
"""
name: <marquee>
analyses:
  - {type: render, width: 100, system: {kind: simplex-surface, subdivisions: 3, heights: [[1, 1, 1]], scalings: 0.4}}
  - {type: poles, system: cantor, integral: B, plot-points: 8}
"""))
        .isZero();
    // Away from the other files, which the page must not need.
    Path page =
        Files.writeString(
            folder.resolve("alone.html"),
            Files.readString(session.outFolder().resolve("report.html"))
                .replace("</body>", DRAG + "</body>"));
    Path seen = folder.resolve("seen.html");
    Process browser = chromium(page, seen);
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.destroyForcibly();
    }
    assertThat(Files.readString(seen).lines().filter(line -> line.contains("<title>")))
        .singleElement()
        .asString()
        .contains("<title>turned true pictures 2 injected 0</title>");
  }

  private Process chromium(Path page, Path output) {
    try {
      return new ProcessBuilder(
              "chromium",
              "--headless",
              "--no-sandbox",
              "--disable-gpu",
              "--disable-dev-shm-usage",
              "--disable-background-networking",
              "--host-resolver-rules=MAP * ~NOTFOUND",
              "--user-data-dir=" + Path.of("target", "chromium").toAbsolutePath(),
              "--dump-dom",
              page.toUri().toString())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .redirectOutput(output.toFile())
          .start();
    } catch (IOException e) {
      return abort("chromium is not installed");
    }
  }
}

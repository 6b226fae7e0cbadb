package org.iterum.output.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes report.html: one page that needs no network. Of a large sweep it shows a part, and says
 * so.
 */
public final class Report {
  private static final int MOST_RUNS = 30;
  private static final int MOST_TROUBLED_RUNS = 100;
  private static final int MOST_SWEEP_ROWS = 300;
  private static final long LARGEST_SVG = 2 << 20;
  private static final long MOST_EMBEDDED = 48 << 20;

  private final Path folder;
  private final boolean hasLinks;
  private final StringBuilder page = new StringBuilder();
  private long room = MOST_EMBEDDED;

  private Report(Path folder, boolean hasLinks) {
    this.folder = folder;
    this.hasLinks = hasLinks;
  }

  /** Starts a page that will lie beside the files that it shows. */
  public static Report beside(OutputFolder folder) {
    return new Report(folder.resolve(""), true);
  }

  /** Starts a page that outlives the files that it shows. */
  public static Report alone(Path folder) {
    return new Report(folder, false);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escaped(text) + "</" + tag.split(" ", -1)[0] + ">";
  }

  private static String resource(String name) throws IOException {
    try (InputStream stream = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Writes the page of some results that have no experiment. */
  public void write(String title, List<Outcome> outcomes, OutputStream stream) throws IOException {
    start(title, "", List.of(outcomes));
    for (Outcome outcome : outcomes) {
      section(outcome);
    }
    end("", stream);
  }

  /** Writes the page of an experiment. */
  public void write(
      Study study,
      List<List<Outcome>> outcomes,
      SweepSummary sweep,
      List<SavedFile> sweepFiles,
      OutputStream stream)
      throws IOException {
    start(
        study.title(),
        " · seed "
            + study.seed()
            + study.overrides().entrySet().stream()
                .map(set -> " · " + set)
                .collect(Collectors.joining()),
        outcomes);
    if (!sweepFiles.isEmpty()) {
      page.append("<section>")
          .append(element("h2", "Sweep over " + String.join(", ", study.swept())));
      figures(sweepFiles);
      table(Outcome.Preview.of("values", sweep.table(), MOST_SWEEP_ROWS));
      links(sweepFiles);
      page.append("</section>\n");
    }
    runs(study, outcomes);
    end(
        "<details><summary>The experiment</summary>"
            + element("pre", study.text())
            + "</details>\n",
        stream);
  }

  private void start(String title, String about, List<List<Outcome>> outcomes) throws IOException {
    page.append(
            "<!DOCTYPE html>\n"
                + "<!-- Written by Iterum -->\n"
                + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
                + " content=\"width=device-width, initial-scale=1\">\n")
        .append(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src"
                + " data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n")
        .append(element("title", title))
        .append("<style>")
        .append(resource("report.css"))
        .append("</style></head><body>\n")
        .append(element("h1", title))
        .append(
            element(
                "p class=\"quiet\"",
                "Iterum "
                    + Study.version()
                    + about
                    + " · "
                    + outcomes.stream()
                        .flatMap(List::stream)
                        .collect(
                            Collectors.groupingBy(
                                Outcome::status, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", "))));
  }

  private void end(String source, OutputStream stream) throws IOException {
    page.append(resource("guarantees.html"))
        .append(source)
        .append("<script>")
        .append(resource("report.js"))
        .append("</script></body></html>\n");
    MeshFiles.text(page.toString(), stream);
  }

  private void runs(Study study, List<List<Outcome>> outcomes) throws IOException {
    int troubled = 0;
    int shown = 0;
    for (int run = 0; run < outcomes.size(); run++) {
      boolean isFine =
          outcomes.get(run).stream().allMatch(outcome -> outcome.status() == Outcome.Status.OK);
      troubled += isFine ? 0 : 1;
      if (run < MOST_RUNS || (!isFine && troubled <= MOST_TROUBLED_RUNS)) {
        shown++;
        String label = study.points().get(run).label();
        page.append(
            label.isEmpty()
                ? "<div>"
                : "<details"
                    + (outcomes.size() <= 3 ? " open" : "")
                    + ">"
                    + element(
                        isFine ? "summary" : "summary class=\"failed\"",
                        label + (isFine ? "" : " (not all ok)")));
        for (Outcome outcome : outcomes.get(run)) {
          section(outcome);
        }
        page.append(label.isEmpty() ? "</div>\n" : "</details>\n");
      }
    }
    if (shown < outcomes.size()) {
      page.append(
          element(
              "p class=\"quiet\"",
              shown
                  + " of "
                  + outcomes.size()
                  + " runs are shown, of which "
                  + troubled
                  + " in all had trouble. results.json holds every one, with its warnings."));
    }
  }

  private void section(Outcome outcome) throws IOException {
    page.append("<section><h2>")
        .append(escaped(outcome.id()))
        .append(' ')
        .append(
            element(
                "small",
                Stream.of(outcome.type(), outcome.method())
                    .filter(word -> word != null && !word.isEmpty())
                    .collect(Collectors.joining(" · "))))
        .append("</h2>");
    if (outcome.message() != null) {
      page.append(
          element(
              "p class=\"note " + outcome.status() + "\"",
              outcome.status() + ": " + outcome.message()));
    }
    if (!outcome.values().isEmpty()) {
      page.append(
          "<table"
              + " class=\"values\"><tr><th></th><th>value</th><th>error</th><th>guarantee</th></tr>");
      outcome
          .values()
          .forEach(
              (name, figure) ->
                  page.append("<tr>")
                      .append(element("th", name))
                      .append(element("td class=\"number\"", figure.shown()))
                      .append(
                          element(
                              "td class=\"error\"",
                              figure.shownError().isEmpty() ? "" : "± " + figure.shownError()))
                      .append("<td>")
                      .append(
                          element(
                              "span class=\"badge " + escaped(figure.guarantee()) + "\"",
                              figure.guarantee()))
                      .append("</td></tr>"));
      page.append("</table>");
    }
    outcome
        .warnings()
        .forEach(warning -> page.append(element("p class=\"note warning\"", warning)));
    figures(outcome.files());
    outcome.tables().forEach(this::table);
    links(outcome.files());
    page.append("</section>\n");
  }

  private void table(Outcome.Preview table) {
    page.append("<div class=\"scroll\"><table>")
        .append(
            element(
                "caption",
                table.name()
                    + (table.whole()
                        ? ""
                        : ": the first "
                            + (table.rows().size() - 1)
                            + " of "
                            + table.size()
                            + " rows")));
    for (int row = 0; row < table.rows().size(); row++) {
      String tag = row == 0 ? "th" : "td";
      page.append(
          table.rows().get(row).stream()
              .map(cell -> element(tag, cell))
              .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    page.append("</table></div>");
  }

  private void links(List<SavedFile> files) {
    if (hasLinks && !files.isEmpty()) {
      page.append(
          files.stream()
              .map(file -> element("a href=\"" + escaped(file.name()) + "\"", file.name()))
              .collect(Collectors.joining(" ", "<p class=\"quiet files\">", "</p>")));
    }
  }

  /** A plot is shown as SVG unless that is large. */
  private void figures(List<SavedFile> files) throws IOException {
    Set<String> vectors =
        files.stream()
            .filter(file -> file.name().endsWith(".svg") && file.size() <= LARGEST_SVG)
            .map(SavedFile::name)
            .collect(Collectors.toSet());
    page.append("<div class=\"figures\">");
    for (SavedFile file : files) {
      String name = file.name();
      boolean isView = name.matches(".*" + ResultFiles.VIEW + "(_\\d+)?\\.ply");
      if (isView
          || vectors.contains(name)
          || (name.endsWith(".png") && !vectors.contains(name.replaceFirst("png$", "svg")))) {
        if (file.size() > room || !Files.isRegularFile(folder.resolve(name))) {
          page.append(
              element(
                  "p class=\"quiet\"",
                  name + " is left out of this page, which has no room for it."));
        } else if (isView) {
          String mesh = ViewData.attributes(Files.readAllBytes(folder.resolve(name)));
          room -= mesh.length();
          page.append(
                  "<figure><canvas class=\"surface\" width=\"700\" height=\"560\" tabindex=\"0\" ")
              .append(mesh)
              .append(
                  "></canvas><figcaption>Drag, or use the arrow keys, to turn"
                      + " it.</figcaption></figure>");
        } else {
          room -= file.size();
          page.append("<figure><img alt=\"")
              .append(escaped(name))
              .append("\" src=\"data:image/")
              .append(name.endsWith(".svg") ? "svg+xml" : "png")
              .append(";base64,")
              .append(Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve(name))))
              .append("\"></figure>");
        }
      }
    }
    page.append("</div>");
  }
}

package org.iterum.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iterum.api.Export;
import org.iterum.api.HeightGrid;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Mesh;
import org.iterum.api.Plot;
import org.iterum.api.Raster;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.output.files.Draft;
import org.iterum.output.files.Outcome;
import org.iterum.output.files.OutputFolder;
import org.iterum.output.files.Report;
import org.iterum.output.files.ResultFiles;
import org.iterum.output.files.ResultsFile;
import org.iterum.output.files.SavedFile;

/**
 * Saves results and their parts, in the formats of the command line. Missing folders are made. A
 * file appears whole or not at all, and replaces one of its name. An ending that is not among those
 * listed gives an {@link InvalidInputException}.
 */
public final class Output {
  /** An ending that asks for a format. Others, as in {@code ratio-0.25}, belong to a stem. */
  private static final Pattern FORMAT =
      Pattern.compile("(?i)(.+)\\.(png|svg|csv|obj|stl|ply|asc|json|html|jpe?g|pdf)");

  private Output() {}

  /**
   * Saves all parts of a result, and returns the files. With the stem {@code out/fern}, a single
   * picture is {@code out/fern.png}, and each of several parts is {@code out/fern-NAME} with its
   * ending. The last file, {@code out/fern.json}, holds the numbers, status and warnings as in
   * results.json. A stem may have the ending of one of the files, as {@code out/fern.png} has.
   */
  public static List<Path> save(Result result, Path stem) throws IOException {
    String name = Objects.toString(stem.getFileName(), "");
    if (Set.of("", ".", "..").contains(name)) {
      throw new InvalidInputException("'" + stem + "' is a folder; add a name for the files in it");
    }
    ResultFiles files = new ResultFiles(Optional.of(folderOf(stem)));
    try {
      files.add(result, "");
      if (!files.warnings().isEmpty()) {
        throw new IOException(files.warnings().get(0));
      }
      Matcher asked = FORMAT.matcher(name);
      if (asked.matches()) {
        ending(stem, files.extensions());
        name = asked.group(1);
      }
      List<SavedFile> saved = files.saveAs(name);
      Outcome outcome = Outcome.of(name, "", result, List.of()).with(name, saved, List.of());
      Path summary = stem.resolveSibling(name + ".json");
      write(summary, stream -> ResultsFile.write(outcome, stream));
      List<Path> paths = new ArrayList<>();
      saved.forEach(file -> paths.add(stem.resolveSibling(file.name())));
      paths.add(summary);
      return paths;
    } finally {
      files.discard();
    }
  }

  /** Saves a picture as {@code .png}. */
  public static void save(Raster picture, Path file) throws IOException {
    ending(file, List.of("png"));
    write(file, ResultFiles.contents(picture));
  }

  /** Draws a plot as {@code .png} or {@code .svg}, or saves its points as {@code .csv}. */
  public static void save(Plot plot, Path file) throws IOException {
    write(file, ResultFiles.contents(plot, ending(file, List.of("png", "svg", "csv"))));
  }

  /** Saves a table as {@code .csv}. */
  public static void save(Table table, Path file) throws IOException {
    ending(file, List.of("csv"));
    write(file, ResultFiles.contents(table));
  }

  /** Saves a mesh as {@code .obj}, {@code .stl} or {@code .ply}. */
  public static void save(Mesh mesh, Path file) throws IOException {
    Export.MeshFormat format = ending(file, Arrays.asList(Export.MeshFormat.values()));
    write(file, ResultFiles.contents(new Export.OfMesh(mesh, format)));
  }

  /** Saves a grid as {@code .csv}, {@code .asc} or {@code .png}. */
  public static void save(HeightGrid grid, Path file) throws IOException {
    Export.GridFormat format = ending(file, Arrays.asList(Export.GridFormat.values()));
    write(file, ResultFiles.contents(new Export.OfGrid(grid, format)));
  }

  /**
   * Writes one {@code .html} page that needs no other file. It has a section for each result, in
   * the order of the map and headed by its key.
   */
  public static void report(String title, Map<String, Result> results, Path file)
      throws IOException {
    ending(file, List.of("html"));
    Path scratch = Files.createTempDirectory("iterum-report");
    try {
      List<Outcome> outcomes = new ArrayList<>();
      for (Map.Entry<String, Result> each : results.entrySet()) {
        ResultFiles files = new ResultFiles(Optional.of(scratch));
        files.add(each.getValue(), "");
        List<SavedFile> saved = files.saveAs("result-" + (outcomes.size() + 1));
        outcomes.add(
            Outcome.of(each.getKey(), "", each.getValue(), files.warnings())
                .with(each.getKey(), saved, List.of()));
      }
      write(file, stream -> Report.alone(scratch).write(title, outcomes, stream));
    } finally {
      OutputFolder.clear(scratch);
      Files.delete(scratch);
    }
  }

  private static <F> F ending(Path file, List<F> formats) {
    List<String> endings =
        formats.stream().map(format -> "." + format.toString().toLowerCase(Locale.ROOT)).toList();
    for (int k = 0; k < endings.size(); k++) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(endings.get(k))) {
        return formats.get(k);
      }
    }
    throw new InvalidInputException(file + " must end in " + String.join(" or ", endings));
  }

  private static Path folderOf(Path file) throws IOException {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of("."));
    try {
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw new IOException("cannot make the folder " + folder + ": " + OutputFolder.reason(e), e);
    }
  }

  private static void write(Path file, Draft.Contents contents) throws IOException {
    Draft.of("", "", contents, Optional.of(folderOf(file))).moveTo(file);
  }
}

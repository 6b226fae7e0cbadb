package org.iterum.output.files;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.iterum.api.Export;
import org.iterum.api.Mesh;
import org.iterum.api.Plot;
import org.iterum.api.Raster;
import org.iterum.api.Result;
import org.iterum.api.Table;

/** Turns the pictures, tables, plots and exports of a result into drafts of files. */
public final class ResultFiles {
  /** The end of the name of a mesh that the report shows. */
  static final String VIEW = "-view";

  /** Spreadsheets would run such a cell. */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?![+-](Infinity|[\\d.]+([eE][+-]?\\d+)?)$)[=+\\-@\\t\\r].*", Pattern.DOTALL);

  private final List<Draft> drafts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Optional<Path> scratch;

  /** Takes the folder for drafts; without one they are held in memory. */
  public ResultFiles(Optional<Path> scratch) {
    this.scratch = scratch;
  }

  /**
   * Adds all parts of a result. A file is named by the stem and, if there are several parts, by its
   * own.
   */
  public void add(Result result, String stem) throws IOException {
    boolean alone =
        Stream.concat(
                    Stream.of(result.pictures(), result.tables(), result.plots())
                        .flatMap(parts -> parts.keySet().stream()),
                    result.exports().stream().map(Map.Entry::getKey))
                .distinct()
                .count()
            == 1;
    UnaryOperator<String> name = part -> alone ? stem : stem + "-" + part;
    for (Map.Entry<String, Raster> picture : result.pictures().entrySet()) {
      write(name.apply(picture.getKey()), "png", contents(picture.getValue()));
    }
    for (Map.Entry<String, Table> table : result.tables().entrySet()) {
      csv(name.apply(table.getKey()), table.getValue());
    }
    for (Map.Entry<String, Plot> plot : result.plots().entrySet()) {
      if (!result.tables().containsKey(plot.getKey()) && !plot.getValue().series().isEmpty()) {
        csv(name.apply(plot.getKey()), table(plot.getValue()));
      }
      chart(name.apply(plot.getKey()), plot.getValue());
    }
    for (Map.Entry<String, Export> export : result.exports()) {
      export(name.apply(export.getKey()), export.getValue());
    }
    for (Map.Entry<String, Mesh> view : result.views().entrySet()) {
      export(
          (result.views().size() == 1 ? stem : stem + "-" + view.getKey()) + VIEW,
          new Export.OfMesh(view.getValue(), Export.MeshFormat.PLY));
    }
  }

  /** Returns the drafts. */
  public List<Draft> drafts() {
    return drafts;
  }

  /** Returns the endings of the drafts, and that of the summary beside them. */
  public List<String> extensions() {
    return Stream.concat(drafts.stream().map(draft -> draft.extension), Stream.of("json"))
        .distinct()
        .toList();
  }

  /** Returns what could not be drawn. */
  public List<String> warnings() {
    return warnings;
  }

  /** Names the drafts, which were added with an empty stem, in the folder that they are in. */
  public List<SavedFile> saveAs(String stem) throws IOException {
    Set<String> taken = new HashSet<>(Set.of(".json"));
    List<SavedFile> saved = new ArrayList<>();
    for (Draft draft : drafts) {
      String part = OutputFolder.safe("_" + draft.stem).substring(1);
      String end = part + "." + draft.extension;
      for (int copy = 2; !taken.add(end.toLowerCase(Locale.ROOT)); copy++) {
        end = part + "_" + copy + "." + draft.extension;
      }
      saved.add(draft.as(stem + end));
      draft.moveTo(draft.path().resolveSibling(stem + end));
    }
    return saved;
  }

  /** Deletes the drafts that were not saved. */
  public void discard() {
    for (Draft draft : drafts) {
      try {
        draft.discard();
      } catch (IOException e) {
        // The folder clears its drafts when it is closed.
      }
    }
  }

  private void write(String name, String extension, Draft.Contents contents) throws IOException {
    drafts.add(Draft.of(name, extension, contents, scratch));
  }

  private void export(String name, Export export) throws IOException {
    String extension =
        export instanceof Export.OfMesh mesh
            ? mesh.format().name()
            : export instanceof Export.OfGrid grid
                ? grid.format().name()
                : ((Export.OfText) export).extension();
    write(name, extension.toLowerCase(Locale.ROOT), contents(export));
  }

  /** Returns the file of an export. */
  public static Draft.Contents contents(Export export) {
    if (export instanceof Export.OfMesh mesh) {
      return stream -> MeshFiles.write(mesh, stream);
    } else if (export instanceof Export.OfGrid grid) {
      return stream -> GridFiles.write(grid, stream);
    }
    return stream -> MeshFiles.text(((Export.OfText) export).text(), stream);
  }

  /** Returns the PNG file of a picture. */
  public static Draft.Contents contents(Raster picture) {
    return png(Charts.image(picture));
  }

  /** Returns the file of a plot, as csv, png or svg. */
  public static Draft.Contents contents(Plot plot, String extension) {
    return switch (extension) {
      case "csv" -> contents(table(plot));
      case "png" -> png(Charts.draw(plot));
      default -> stream -> SvgCharts.write(plot, Charts.draw(plot), stream);
    };
  }

  /** Returns the CSV file of a table. */
  public static Draft.Contents contents(Table table) {
    return stream -> {
      try (CsvGenerator csv =
          CsvFactory.builder()
              .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
              .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
              .build()
              .createGenerator(stream)) {
        for (List<String> row :
            Stream.concat(Stream.of(table.columns()), table.rows().stream()).toList()) {
          csv.writeArray(
              row.stream()
                  .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
                  .toArray(String[]::new),
              0,
              row.size());
        }
      }
    };
  }

  void chart(String name, Plot plot) throws IOException {
    try {
      BufferedImage image = Charts.draw(plot);
      write(name, "png", png(image));
      write(name, "svg", stream -> SvgCharts.write(plot, image, stream));
    } catch (RuntimeException | LinkageError | InternalError e) {
      warnings.add(
          "the plot could not be drawn, but its CSV file holds the data; it needs fonts, such as"
              + " fontconfig and DejaVu ("
              + e
              + ")");
    }
  }

  /** Left to itself, ImageIO would go through a temporary file. */
  static Draft.Contents png(BufferedImage image) {
    return stream -> {
      try (ImageOutputStream cached = new MemoryCacheImageOutputStream(stream)) {
        ImageIO.write(image, "png", cached);
      }
    };
  }

  private static Table table(Plot plot) {
    return new Table(
        List.of("series", plot.x().label(), plot.y().label(), "error"),
        plot.series().stream()
            .flatMap(
                series ->
                    series.points().stream()
                        .filter(point -> !Double.isNaN(point.y()))
                        .map(
                            point ->
                                List.of(
                                    series.name(),
                                    Double.toString(point.x()),
                                    Double.toString(point.y()),
                                    Double.toString(point.error()))))
            .toList());
  }

  void csv(String name, Table table) throws IOException {
    write(name, "csv", contents(table));
  }
}

package org.iterum.cli.output;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.iterum.api.Export;
import org.iterum.api.Plot;
import org.iterum.api.Raster;
import org.iterum.api.Result;
import org.iterum.api.Table;

/** Writes the parts of one result that are files of their own. */
public final class ResultFiles {
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?![+-](Infinity|[\\d.]+([eE][+-]?\\d+)?)$)[=+\\-@\\t\\r].*", Pattern.DOTALL);

  private final List<String> names = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final OutputFolder folder;
  private final String stem;
  private final boolean alone;

  private ResultFiles(OutputFolder folder, String stem, boolean alone) {
    this.folder = folder;
    this.stem = stem;
    this.alone = alone;
  }

  /**
   * Writes the files. Each is named by the stem, and by its part if the parts have several names.
   */
  public static ResultFiles write(Result result, String stem, OutputFolder folder)
      throws IOException {
    ResultFiles files =
        new ResultFiles(
            folder,
            stem,
            Stream.concat(
                        Stream.of(result.pictures(), result.tables(), result.plots())
                            .flatMap(parts -> parts.keySet().stream()),
                        result.exports().stream().map(Map.Entry::getKey))
                    .distinct()
                    .count()
                == 1);
    for (Map.Entry<String, Raster> picture : result.pictures().entrySet()) {
      files.png(picture.getKey(), Charts.image(picture.getValue()));
    }
    for (Map.Entry<String, Table> table : result.tables().entrySet()) {
      files.csv(table.getKey(), table.getValue());
    }
    for (Map.Entry<String, Plot> plot : result.plots().entrySet()) {
      if (!result.tables().containsKey(plot.getKey()) && !plot.getValue().series().isEmpty()) {
        files.csv(plot.getKey(), table(plot.getValue()));
      }
      files.chart(plot.getKey(), plot.getValue());
    }
    for (Map.Entry<String, Export> export : result.exports()) {
      files.export(export.getKey(), export.getValue());
    }
    return files;
  }

  private void export(String part, Export export) throws IOException {
    if (export instanceof Export.OfMesh mesh) {
      write(
          part,
          mesh.format().name().toLowerCase(Locale.ROOT),
          stream -> MeshFiles.write(mesh, stream));
    } else if (export instanceof Export.OfGrid grid) {
      write(
          part,
          grid.format().name().toLowerCase(Locale.ROOT),
          stream -> GridFiles.write(grid, stream));
    } else if (export instanceof Export.OfText text) {
      write(part, text.extension(), stream -> MeshFiles.text(text.text(), stream));
    }
  }

  List<String> names() {
    return names;
  }

  /** Returns what could not be written. */
  public List<String> warnings() {
    return warnings;
  }

  private void write(String part, String extension, OutputFolder.Contents contents)
      throws IOException {
    String name = folder.nameFor(alone ? stem : stem + "-" + part, extension);
    folder.write(name, contents);
    names.add(name);
  }

  /** A machine without fonts fails in many ways, and should lose only the drawing. */
  private void chart(String part, Plot plot) throws IOException {
    try {
      png(part, Charts.draw(plot));
    } catch (RuntimeException | LinkageError | InternalError e) {
      warnings.add(
          "the plot could not be drawn, but its CSV file holds the data; it needs fonts, such as"
              + " fontconfig and DejaVu ("
              + e
              + ")");
    }
  }

  private void png(String part, BufferedImage image) throws IOException {
    ImageIO.setUseCache(false);
    write(part, "png", stream -> ImageIO.write(image, "png", stream));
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

  /** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
  private void csv(String part, Table table) throws IOException {
    write(
        part,
        "csv",
        stream -> {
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
        });
  }
}

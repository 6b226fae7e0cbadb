package org.iterum.cli.output;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.iterum.api.Raster;
import org.iterum.api.Result;

/** Writes the parts of a result that are files of their own. */
public final class ResultFiles {
  private ResultFiles() {}

  /**
   * Writes the files and returns their names: the stem, and the part's name if there are several.
   */
  public static List<String> write(Result result, String stem, OutputFolder folder)
      throws IOException {
    List<String> names = new ArrayList<>();
    for (Map.Entry<String, Raster> picture : result.pictures().entrySet()) {
      String name =
          folder.nameFor(
              result.pictures().size() == 1 ? stem : stem + "-" + picture.getKey(), "png");
      folder.write(name, stream -> writePng(picture.getValue(), stream));
      names.add(name);
    }
    return names;
  }

  private static void writePng(Raster raster, OutputStream stream) throws IOException {
    BufferedImage image =
        new BufferedImage(raster.width(), raster.height(), BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < raster.height(); row++) {
      for (int column = 0; column < raster.width(); column++) {
        image.setRGB(column, row, raster.rgb(column, row));
      }
    }
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", stream);
  }
}

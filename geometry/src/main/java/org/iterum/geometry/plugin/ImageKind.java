package org.iterum.geometry.plugin;

import java.nio.file.Path;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.image.GreyImage;
import org.iterum.geometry.set.Images;

/** {@code kind: image}. */
public final class ImageKind extends Described<ImageKind.Options>
    implements IfsKind<ImageKind.Options> {
  /** The options. */
  public record Options(
      @Option("A PNG, JPEG, GIF, BMP or TIFF file.") Path file,
      @Option(
              value =
                  "The pixels of the set. With auto they are the dark ones, unless few light ones"
                      + " lie within a dark border, or the border is transparent.",
              byDefault = "auto")
          Images.Foreground foreground,
      @Option(
              value =
                  "How far these must be from the background, as a share of the image's range of"
                      + " grey.",
              byDefault = "0.5")
          double threshold,
      @Option(
              value = "The image's width in the plane. Its lower left corner is the origin.",
              byDefault = "1")
          double width) {}

  /** Creates the kind. */
  public ImageKind() {
    super(
        "image",
        "The foreground of a picture, as the points in the middle of its pixels.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    return Images.points(
        InvalidInputException.within("file", () -> GreyImage.read(options.file())),
        options.foreground(),
        options.threshold(),
        options.width());
  }
}

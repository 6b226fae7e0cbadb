package org.iterum.core.image;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import javax.imageio.stream.ImageInputStream;

/**
 * How viewers turn the stored pixels. Cameras note this in a tag, which ImageIO does not apply.
 *
 * @param transposed whether the rows shown are the stored columns
 * @param fromRight whether stored columns count from the right
 * @param fromBottom whether stored rows count from the bottom
 */
record Orientation(boolean transposed, boolean fromRight, boolean fromBottom) {
  private static final int TAG = 274;
  private static final int JPEG = 0xFFD8;
  private static final int APP1 = 0xFFE1;
  private static final int SCAN = 0xFFDA;
  private static final int EXIF = 0x45786966;
  private static final int INTEL = 0x4949;
  private static final int MOTOROLA = 0x4D4D;

  /** Reads the tag of a JPEG or TIFF file, and puts the stream back. Without one, nothing turns. */
  static Orientation of(ImageInputStream stream) throws IOException {
    int code;
    try {
      code = stream.readUnsignedShort() == JPEG ? inSegments(stream) : inTiff(stream, 0);
    } catch (EOFException e) {
      code = 1;
    }
    stream.setByteOrder(ByteOrder.BIG_ENDIAN);
    stream.seek(0);
    return new Orientation(
        code >= 5 && code <= 8,
        code == 2 || code == 3 || code == 7 || code == 8,
        code == 3 || code == 4 || code == 6 || code == 7);
  }

  private static int inSegments(ImageInputStream stream) throws IOException {
    for (int marker = stream.readUnsignedShort();
        marker > 0xFF00 && marker != SCAN;
        marker = stream.readUnsignedShort()) {
      long start = stream.getStreamPosition();
      int length = stream.readUnsignedShort();
      if (marker == APP1 && stream.readInt() == EXIF) {
        return inTiff(stream, start + 8);
      }
      stream.seek(start + length);
    }
    return 1;
  }

  private static int inTiff(ImageInputStream stream, long start) throws IOException {
    stream.seek(start);
    int order = stream.readUnsignedShort();
    if (order != INTEL && order != MOTOROLA) {
      return 1;
    }
    stream.setByteOrder(order == INTEL ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    stream.seek(start + 4);
    long directory = start + stream.readUnsignedInt();
    stream.seek(directory);
    int entries = stream.readUnsignedShort();
    for (int entry = 0; entry < entries; entry++) {
      stream.seek(directory + 2 + 12L * entry);
      if (stream.readUnsignedShort() == TAG) {
        stream.skipBytes(6);
        return stream.readUnsignedShort();
      }
    }
    return 1;
  }
}

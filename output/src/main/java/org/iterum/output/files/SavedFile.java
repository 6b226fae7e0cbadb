package org.iterum.output.files;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** A file in the output folder, with enough to tell whether it has been changed. */
public record SavedFile(String name, long size, long checksum) implements Serializable {
  /** Returns what is at a path now, if that is a plain file. */
  static Optional<SavedFile> at(Path file) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    try (CheckedInputStream stream =
        new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      long size = stream.transferTo(OutputStream.nullOutputStream());
      return Optional.of(
          new SavedFile(String.valueOf(file.getFileName()), size, stream.getChecksum().getValue()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}

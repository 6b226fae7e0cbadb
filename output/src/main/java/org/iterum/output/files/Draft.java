package org.iterum.output.files;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.iterum.api.LimitExceededException;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a file that has no name yet: on the disk, or in memory to be sent to another
 * machine.
 */
public final class Draft implements Serializable {
  /** Writes a file's contents. */
  @FunctionalInterface
  public interface Contents {
    void writeTo(OutputStream stream) throws IOException;
  }

  private static final int MOST_IN_MEMORY = 1 << 29;

  final String stem;
  final String extension;
  private final transient @Nullable Path file;
  private byte[] bytes = new byte[0];
  private long checksum;

  private Draft(String stem, String extension, @Nullable Path file) {
    this.stem = stem;
    this.extension = extension;
    this.file = file;
  }

  /** Writes into a scratch folder, or into memory if there is none. */
  public static Draft of(String stem, String extension, Contents contents, Optional<Path> scratch)
      throws IOException {
    Draft draft =
        new Draft(
            stem,
            extension,
            scratch.map(folder -> folder.resolve(UUID.randomUUID() + ".tmp")).orElse(null));
    ByteArrayOutputStream memory =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] more, int from, int length) {
            if (size() > MOST_IN_MEMORY) {
              throw new LimitExceededException(
                  "a file from a cluster may have 512 MiB; run this analysis on threads");
            }
            super.write(more, from, length);
          }
        };
    boolean isWritten = false;
    CRC32C sum = new CRC32C();
    try {
      try (OutputStream stream =
          new BufferedOutputStream(
              new CheckedOutputStream(
                  draft.file == null ? memory : Files.newOutputStream(draft.file), sum),
              1 << 16)) {
        contents.writeTo(stream);
      }
      isWritten = true;
    } finally {
      if (!isWritten) {
        draft.discard();
      }
    }
    draft.bytes = memory.toByteArray();
    draft.checksum = sum.getValue();
    return draft;
  }

  /** The draft as a file in a scratch folder. */
  Draft onDisk(Path scratch) throws IOException {
    return file != null
        ? this
        : of(stem, extension, stream -> stream.write(bytes), Optional.of(scratch));
  }

  /** Gives a draft on the disk its place, or deletes it if that fails. */
  public void moveTo(Path place) throws IOException {
    try {
      Files.move(path(), place, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard();
    }
  }

  SavedFile as(String name) throws IOException {
    return new SavedFile(name, Files.size(path()), checksum);
  }

  Path path() {
    return Objects.requireNonNull(file);
  }

  void discard() throws IOException {
    if (file != null) {
      Files.deleteIfExists(file);
    }
  }
}

package org.iterum.cli.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.iterum.api.InvalidInputException;

/** The folder of a run. A file appears in it whole or not at all. */
public final class OutputFolder {
  private static final int LONGEST_STEM = 100;

  /** Writes the contents of a file. */
  @FunctionalInterface
  public interface Contents {
    /** Writes to a stream, and leaves it open. */
    void writeTo(OutputStream stream) throws IOException;
  }

  private final Path folder;
  private final Set<String> taken = new HashSet<>();

  private OutputFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * Makes the folder if need be.
   *
   * @throws InvalidInputException if nothing can be written there
   */
  public static OutputFolder create(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.delete(Files.createTempFile(folder, ".iterum", ".tmp"));
      return new OutputFolder(folder);
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to " + folder + ": " + reason(e) + "; name another folder with --out");
    }
  }

  /** Returns the cause of a failure to write, in words. */
  public static String reason(IOException failure) {
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    if (failure instanceof FileSystemException system) {
      return Objects.requireNonNullElse(
          system.getReason(),
          failure instanceof AccessDeniedException
              ? "permission is denied"
              : "the place does not exist");
    }
    return String.valueOf(failure.getMessage());
  }

  /**
   * Returns a name made from a user's text that is safe on any system and not yet used in this run.
   */
  String nameFor(String text, String extension) {
    String safe =
        text.replaceAll("[^A-Za-z0-9_-]", "_")
            .replaceFirst("(?i)^(?=-|(con|prn|aux|nul|com\\d|lpt\\d)$)", "_");
    String stem = safe.substring(0, Math.min(safe.length(), LONGEST_STEM));
    String name = stem + "." + extension;
    for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "_" + copy + "." + extension;
    }
    return name;
  }

  /**
   * Writes a file under a temporary name, flushes it to the disk and renames it; returns its path.
   */
  public Path write(String name, Contents contents) throws IOException {
    Path temporary = folder.resolve("." + name + "." + ProcessHandle.current().pid() + ".tmp");
    try {
      try (FileChannel channel =
          FileChannel.open(
              temporary,
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.WRITE)) {
        OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        contents.writeTo(stream);
        stream.flush();
        channel.force(false);
      }
      return Files.move(temporary, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}

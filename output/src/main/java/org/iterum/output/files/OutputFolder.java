package org.iterum.output.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;

/**
 * The folder of a run. A file appears whole or not at all, always inside the folder, and replaces
 * only what an earlier run wrote and nobody has changed. It serves many threads.
 */
public final class OutputFolder implements AutoCloseable {
  /** The results, for programs. */
  public static final String RESULTS = "results.json";

  /** The results, for people. */
  public static final String REPORT = "report.html";

  /** How each refusal of a folder ends, so that a command line can add its option for that. */
  public static final String ELSEWHERE = "name another folder";

  private static final int LONGEST_STEM = 100;

  /** How these two start if Iterum wrote them. */
  private static final Map<String, Pattern> MARKS =
      Map.of(
          RESULTS,
          Pattern.compile("\\{\\s*\"format\" : \\d+,\\s*\"version\" :"),
          REPORT,
          Pattern.compile("<!DOCTYPE html>\\s*<!-- Written by Iterum"));

  private final Path folder;
  private final FileChannel lock;
  private final Ledger<SavedFile> ledger;
  private final Set<SavedFile> written = new HashSet<>();
  private final Set<String> taken = new HashSet<>(MARKS.keySet());

  private OutputFolder(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
    ledger = new Ledger<>(state().resolve("files"), SavedFile.class);
  }

  /**
   * Creates a folder if need be, and takes it for one run.
   *
   * @throws InvalidInputException if it cannot be written, is in use, or holds another program's
   *     results
   */
  public static OutputFolder open(Path folder) {
    try {
      for (Map.Entry<String, Pattern> mark : MARKS.entrySet()) {
        requireOwn(folder.resolve(mark.getKey()), mark.getValue());
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path state = Files.createDirectories(folder.resolve(".iterum"));
      OutputFolder opened =
          new OutputFolder(
              folder,
              FileChannel.open(
                  state.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
      try {
        opened.prepare();
        return opened;
      } catch (IOException | RuntimeException e) {
        opened.lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to " + folder + ": " + reason(e) + "; " + ELSEWHERE);
    }
  }

  private static void requireOwn(Path file, Pattern mark) throws IOException {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      try (InputStream stream = Files.newInputStream(file)) {
        String start = new String(stream.readNBytes(200), StandardCharsets.UTF_8);
        if (start.isEmpty() || mark.matcher(start).lookingAt()) {
          return;
        }
      }
    }
    throw new InvalidInputException(
        file + " was not written by Iterum, and would be replaced; move it, or " + ELSEWHERE);
  }

  private void prepare() throws IOException {
    boolean isFree;
    try {
      isFree = lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      isFree = false;
    } catch (IOException e) {
      // Some network drives have no locks.
      isFree = true;
    }
    if (!isFree) {
      throw new InvalidInputException(
          "another run is writing to " + folder + "; wait for it, or " + ELSEWHERE);
    }
    clear(Files.createDirectories(scratch()));
    List<SavedFile> listed = ledger.read();
    written.addAll(listed);
    if (listed.size() > 2 * written.size() + 1000) {
      ledger.rewrite(written, scratch());
    }
  }

  /** Deletes the files in one of the folders below {@link #state}. */
  public static void clear(Path own) throws IOException {
    try (Stream<Path> files = Files.list(own)) {
      for (Path file : files.toList()) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** Returns why a file could not be written, in words. */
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
    return String.valueOf(
        failure.getCause() instanceof IOException cause
            ? cause.getMessage()
            : failure.getMessage());
  }

  /** Returns the hidden folder of checkpoints and other bookkeeping. */
  public Path state() {
    return folder.resolve(".iterum");
  }

  /** Returns the folder of drafts. */
  public Path scratch() {
    return state().resolve("drafts");
  }

  /** Returns where a file is. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Keeps some files of an earlier run for this one, if all are unchanged and none is taken. */
  public synchronized boolean keep(List<SavedFile> files) {
    boolean areWhole =
        files.stream()
            .allMatch(
                file ->
                    file.name().matches("[\\w-]+\\.\\w+")
                        && !taken.contains(file.name().toLowerCase(Locale.ROOT))
                        && SavedFile.at(resolve(file.name())).equals(Optional.of(file)));
    files.stream()
        .filter(file -> areWhole)
        .forEach(file -> taken.add(file.name().toLowerCase(Locale.ROOT)));
    return areWhole;
  }

  /**
   * Gives drafts their names: safe on every system, new in this run, and not those of foreign
   * files.
   */
  public synchronized List<SavedFile> save(List<Draft> drafts) throws IOException {
    List<SavedFile> saved = new ArrayList<>();
    for (Draft each : drafts) {
      Draft draft = each.onDisk(scratch());
      String stem = safe(draft.stem);
      String name = stem + "." + draft.extension;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)) || isForeign(name); copy++) {
        name = stem + "_" + copy + "." + draft.extension;
      }
      SavedFile file = draft.as(name);
      if (written.add(file)) {
        ledger.append(file);
      }
      draft.moveTo(resolve(name));
      saved.add(file);
    }
    return saved;
  }

  /** Returns the stem of a file name that every system takes. */
  public static String safe(String stem) {
    String safe =
        stem.replaceAll("[^A-Za-z0-9_-]", "_")
            .replaceFirst("(?i)^(?=$|-|(con|prn|aux|nul|com\\d|lpt\\d)$)", "_");
    // The end of a long name tells the runs of a sweep apart.
    return safe.length() <= LONGEST_STEM
        ? safe
        : safe.substring(0, LONGEST_STEM - 30) + safe.substring(safe.length() - 30);
  }

  private boolean isForeign(String name) {
    return Files.exists(resolve(name), LinkOption.NOFOLLOW_LINKS)
        && SavedFile.at(resolve(name)).filter(written::contains).isEmpty();
  }

  /** Replaces {@link #RESULTS} or {@link #REPORT}, once the new one is safely on the disk. */
  public Path replace(String name, Draft.Contents contents) throws IOException {
    Path draft = Draft.of(name, "", contents, Optional.of(scratch())).path();
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    return Files.move(draft, resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() {
    try (lock) {
      clear(scratch());
    } catch (IOException e) {
      // The next run clears the drafts.
    }
  }
}

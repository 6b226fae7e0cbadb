package org.iterum.geometry.fractint;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.api.Table;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.expression.Scalar;
import org.iterum.core.text.TextFiles;

/** The entries of a .ifs file. A bad entry does not spoil its neighbours. Immutable. */
public final class FractintFile implements Ifs {
  private static final int MAX_BYTES = 32 << 20;
  private static final Pattern SPACE = Pattern.compile("(?i)\\(\\s*3D\\s*\\)\\s*$");

  private final Path file;
  private final List<Entry> entries;

  private FractintFile(Path file, List<Entry> entries) {
    this.file = file;
    this.entries = entries;
  }

  /** Reads a file. Entries with no name, or named {@code comment}, are passed over. */
  public static FractintFile read(Path file) {
    String text = TextFiles.read(file, MAX_BYTES);
    List<Entry> entries = new ArrayList<>();
    List<Entry.Word> words = new ArrayList<>();
    String outside = "";
    Entry open = null;
    Iterator<String> lines =
        text.substring(0, (text + '\u001A').indexOf('\u001A')).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      boolean isComment = open != null && open.isComment();
      StringTokenizer parts =
          new StringTokenizer(
              line.substring(0, (line + ';').indexOf(';')).replace('\u00A0', ' '), "{}", true);
      while (parts.hasMoreTokens()) {
        String part = parts.nextToken();
        if (part.equals("{") && !isComment) {

          if (open != null) {
            entries.add(open.with(words, false));
          }
          String name = SPACE.matcher(outside).replaceFirst("").strip();
          int dimension = SPACE.matcher(outside).find() ? 3 : 2;
          open = new Entry(file, name, number, dimension, List.of(), false);
          isComment = open.isComment();
          words.clear();
          outside = "";
        } else if (part.equals("}") && open != null) {
          entries.add(open.with(words, true));
          open = null;
          isComment = false;
          outside = "";
        } else if (!part.isBlank()) {
          outside = SPACE.matcher(part.strip()).matches() ? outside + part : part.strip();
          for (StringTokenizer tokens = new StringTokenizer(open == null ? "" : part, " \t,");
              tokens.hasMoreTokens(); ) {
            words.add(new Entry.Word(tokens.nextToken(), number));
          }
        }
      }
    }
    if (open != null) {
      entries.add(open.with(words, false));
    }
    entries.removeIf(Entry::isComment);
    if (entries.isEmpty()) {
      throw new InvalidInputException(
          file + ": there are no entries; one is a name, then {, the numbers of its maps, and }");
    }
    return new FractintFile(file, List.copyOf(entries));
  }

  /** Returns the names of the entries, in order. */
  public List<String> names() {
    return entries.stream().map(Entry::name).toList();
  }

  /**
   * Returns the first entry with a name, in any letter case, or else the entry with that number
   * from 1.
   */
  public FractintSystem system(String name) {
    List<Entry> named =
        entries.stream().filter(entry -> entry.name().equalsIgnoreCase(name.strip())).toList();
    if (named.isEmpty()
        && name.matches("[1-9]\\d{0,8}")
        && Integer.parseInt(name) <= entries.size()) {
      return entries.get(Integer.parseInt(name) - 1).system(this, List.of());
    }
    if (named.isEmpty()) {
      throw Names.unknown("entry", name, names().stream().distinct().toList());
    }
    if (named.size() == 1) {
      return named.get(0).system(this, List.of());
    }
    String note =
        "%s has %s entries named %s; the first is used, and entry: %s takes the next"
            .formatted(
                file.getFileName(),
                named.size(),
                Names.quote(name),
                entries.indexOf(named.get(1)) + 1);
    return named.get(0).system(this, List.of(note));
  }

  /** Returns a row for each entry, with what is wrong or odd about it. */
  public Table toTable() {
    List<List<String>> rows = new ArrayList<>();
    for (Entry entry : entries) {
      Stream<?> place = Stream.of(rows.size() + 1, entry.name(), entry.line(), entry.dimension());
      rows.add(Stream.concat(place, verdict(entry)).map(String::valueOf).toList());
    }
    return new Table(
        List.of("number", "name", "line", "dimension", "maps", "status", "notes"), rows);
  }

  private Stream<?> verdict(Entry entry) {
    try {
      FractintSystem system = entry.system(this, List.of());
      return Stream.of(system.affine().maps().size(), "ok", String.join("; ", system.warnings()));
    } catch (InvalidInputException e) {
      return Stream.of("", "refused", String.valueOf(e.getMessage()).replace(file + ":", "line "));
    }
  }

  /** Returns a system in the plane or in space as the text of an entry, to 17 digits. */
  public static String text(String name, AffineIfs system) {
    if (system.dimension() != 2 && system.dimension() != 3) {
      throw InvalidInputException.at(
          "format", "Fractint's format holds only systems in 2 or 3 dimensions");
    }
    if (!name.matches("[^\\s{};()\\p{Cntrl}]{1,100}") || name.equalsIgnoreCase("comment")) {
      throw InvalidInputException.at(
          "name",
          "an entry's name must not be 'comment', or hold spaces, braces, parentheses or"
              + " semicolons");
    }
    StringBuilder text = new StringBuilder(name + (system.dimension() == 3 ? " (3D) {\n" : " {\n"));
    for (int k = 0; k < system.maps().size(); k++) {
      List<Scalar> numbers = new ArrayList<>();
      system.maps().get(k).matrix().forEach(numbers::addAll);
      numbers.addAll(system.maps().get(k).offset());
      numbers.add(system.weights().get(k));
      text.append(
          numbers.stream()
              .map(x -> BigDecimal.valueOf(x.doubleValue()).stripTrailingZeros().toPlainString())
              .collect(Collectors.joining(" ", "  ", "\n")));
    }
    return text + "}\n";
  }

  @Override
  public int dimension() {
    return entries.get(0).dimension();
  }
}

package org.iterum.geometry.fractint;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/** One entry of a file, whose numbers are read only when it is used. */
record Entry(Path file, String name, int line, int dimension, List<Word> words, boolean isClosed) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,60})?|\\.\\d{1,60})([eE][+-]?0*\\d{1,2})?");

  /** Text between separators, and its line. */
  record Word(String text, int line) {}

  Entry with(List<Word> found, boolean closed) {
    return new Entry(file, name, line, dimension, List.copyOf(found), closed);
  }

  boolean isComment() {
    return name.isEmpty() || name.equalsIgnoreCase("comment");
  }

  private InvalidInputException error(int at, String problem) {
    return new InvalidInputException(
        file + ":" + at + ": entry " + Names.quote(name) + ": " + problem);
  }

  private Scalar number(Word word) {
    String text = word.text().replace('−', '-');
    if (!NUMBER.matcher(text).matches()) {
      throw error(
          word.line(), Names.quote(word.text()) + " is not a number; start a comment with ;");
    }
    return Scalar.of(Exact.of(new BigDecimal(text)));
  }

  FractintSystem system(FractintFile source, List<String> notes) {
    if (!isClosed) {
      throw error(line, "its closing } is missing");
    }
    List<Scalar> numbers = words.stream().map(this::number).toList();
    int width = dimension * (dimension + 1) + 1;
    if (numbers.isEmpty()) {
      throw error(line, "it has no maps");
    }
    if (numbers.size() % width != 0) {
      String hint =
          dimension == 2 && numbers.size() % 13 == 0
              ? "; for maps in space, write (3D) after the name"
              : "; decimals take a point, not a comma";
      throw error(
          line, "it has " + numbers.size() + " numbers, but each map takes " + width + hint);
    }
    List<AffineMap> maps = new ArrayList<>();
    List<Scalar> weights = new ArrayList<>();
    List<String> warnings = new ArrayList<>(notes);
    for (int at = 0; at < numbers.size(); at += width) {
      List<Scalar> row = numbers.subList(at, at + width);
      List<List<Scalar>> matrix = Vectors.rows(row.subList(0, dimension * dimension), dimension);
      maps.add(AffineMap.of(matrix, row.subList(dimension * dimension, width - 1)));
      weights.add(row.get(width - 1).signum() > 0 ? row.get(width - 1) : Scalar.ZERO);
    }
    double total = Scalar.sum(weights).doubleValue();
    List<Integer> idle =
        IntStream.rangeClosed(1, maps.size())
            .filter(k -> weights.get(k - 1).signum() == 0)
            .boxed()
            .toList();
    if (total == 0) {
      warnings.add("no map has a positive probability, so all have the same");
    } else if (!idle.isEmpty()) {
      warnings.add("these maps have a probability of 0 or less, and are left out: " + idle);
    }
    if (total > 0 && Math.abs(total - 1) > 0.02) {
      warnings.add(
          String.format(
              Locale.ROOT, "the probabilities sum to %.4g, and were divided by that", total));
    }
    try {
      AffineIfs system = total == 0 ? AffineIfs.of(maps) : AffineIfs.normalized(maps, weights);
      warnings.addAll(system.warnings());
      return new FractintSystem(system, source, List.copyOf(warnings));
    } catch (InvalidInputException e) {
      throw error(line, String.valueOf(e.getMessage()));
    }
  }
}

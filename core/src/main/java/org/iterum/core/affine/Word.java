package org.iterum.core.affine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.iterum.core.number.Interval;

/** A product of a system's maps or matrices, with its probability; both are enclosed. */
record Word(RoundedMap map, Interval weight) {
  /** Joins the words whose matrices agree in doubles. */
  static List<Word> merged(Stream<Word> words) {
    Map<DoubleMap, Word> distinct = new LinkedHashMap<>();
    BinaryOperator<Word> join = (a, b) -> new Word(a.map.orLike(b.map), a.weight.add(b.weight));
    words.forEach(word -> distinct.merge(word.map.middle(), word, join));
    return List.copyOf(distinct.values());
  }

  /** Returns every word followed by every letter. */
  static List<Word> extended(List<Word> words, List<Word> letters) {
    return merged(words.stream().flatMap(word -> letters.stream().map(word::then)));
  }

  Word then(Word letter) {
    return new Word(map.after(letter.map), weight.multiply(letter.weight));
  }

  /** Returns the word whose matrix has this size and these entries. */
  static Word of(int size, SingularValues.Entries matrix, Interval weight) {
    Interval[] entries = new Interval[size * (size + 1)];
    for (int at = 0; at < entries.length; at++) {
      int column = at % (size + 1);
      entries[at] = column == size ? Interval.ZERO : matrix.at(at / (size + 1), column);
    }
    return new Word(RoundedMap.ofRows(size, entries), weight);
  }
}

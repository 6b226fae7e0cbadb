package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {
  private static final String GOOD = "analyses:\n  - {type: moment, system: cantor, powers: [1]}\n";

  @TempDir private Path folder;

  private String refusal(String yaml) throws IOException {
    Session session = new Session(folder);
    assertThat(session.run(yaml)).isEqualTo(2);
    assertThat(session.outFolder()).doesNotExist();
    assertThat(session.err()).doesNotContain("\tat ", "Exception");
    return session.err();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "type: moment, system: cantor, powers: [1], digts: 3 | analyses[1].digts: unknown key"
            + " 'digts'; did you mean 'digits'",
        "type: moment, sytem: cantor | did you mean 'system'",
        "type: render, system: {kind: preset, name: koch-island, weights: uniform} | takes no"
            + " weights",
        "type: momnet, system: cantor | did you mean 'moment'",
        "type: moment, system: cantr | did you mean 'cantor'",
        "type: moment, system: cantor | 'powers' is missing",
        "type: moment, system: cantor, powers: [1.5] | powers[0]: expected an integer",
        "type: moment, system: cantor, powers: [1, 2] | dimension 1",
        "type: moment, system: cantor, powers: [1], digits: | a value is missing",
        "type: moment, system: cantor, powers: [1], digits: 1e6 | from 0 to 10000",
        "type: moment, system: cantor, powers: [1], digits: 3, tolerance: 0.1 | keep one",
        "type: moment, system: cantor, powers: [1], powers: [2] | already on line 3",
        "type: moment, system: cantor, powers: [1], id: moment-1 | already used on line 2",
        "type: expectation, system: cantor, function: y | no coordinate 'y'",
        "type: expectation, system: cantor, function: max(x, 1/2) | quote a formula",
        "type: expectation, system: cantor, function: sin(x), method: exact | needs a polynomial",
        "type: expectation, system: cantor, function: x, depth: 3 | set method: systematic",
        "type: expectation, system: cantor, function: x, method: systematic, depth: 100 | the limit"
            + " is",
        "type: box-integral, system: cantor, integral: C, s: 1 | B, Delta",
        "type: box-integral, system: cantor, integral: B, s: 0,5 | decimals with a point",
        "type: box-integral, system: cantor, integral: B, s: 1, about: [0, 0] | 1 real coordinate",
        "type: render, system: cantor, width: 1e5 | from 16 to 4096",
        "type: poles, system: barnsley-fern, integral: B | contracting similarities",
        "type: point, system: cantor, address: 13(2) | no map '3'",
        "type: residence, system: cantor | give either box",
        "type: render, system: {kind: string-cantor, dimension: 2, string: 03} | from 0 to the"
            + " dimension",
        "type: render, system: {kind: points, file: absent.csv} | no such file",
        "type: render, system: {kind: affine, maps: [{matrix: 2, offset: 1}]} | no invariant"
            + " measure",
        "type: render, system: {kind: affine, maps: [{matrix: [1, 2], offset: 1}]} |"
            + " system.maps[0].matrix",
        "type: render, system: {kind: preset, name: cantor, weights: even} | uniform or list of"
            + " number"
      })
  void namesTheFileTheLineAndTheCure(String analysis, String message) throws IOException {
    assertThat(refusal(GOOD + "  - {" + analysis + "}\n")).contains("test.yaml:3: ", message);
  }

  @Test
  void reportsEveryMistakeOnceAtItsOwnLine() throws IOException {
    assertThat(
            refusal(
                    """
                    systems:
                      bad:
                        kind: affine
                        maps:
                          - {matrix: 1/2, offset: 0}
                          - matrix: 1/2
                            offset: 1//2
                    analyses:
                      - {type: moment, system: bad, powers: [1]}
                      - {type: moment, system: cantor}
                    """)
                .lines())
        .satisfiesExactly(
            first -> assertThat(first).contains(":7: systems.bad.maps[1].offset"),
            second -> assertThat(second).contains(":10: "));
  }

  @Test
  void checksTheLastPointOfASweepBeforeComputingTheFirst() throws IOException {
    assertThat(
            refusal(
                "sweep: {n: [1, 2, -1]}\nanalyses: [{type: moment, system: cantor, powers: n}]"))
        .contains("(where n = -1)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "parameters: {a: b, b: a} | in a circle",
        "parameters: {x: 1} | cannot name a parameter",
        "sweep: {a: {from: 0, to: 1, step: -1}} | point that way",
        "sweep: {a: {from: 0, to: 1, step: 1e-9}} | limit",
        "seed: 1/2 | expected an integer",
        "system: {} | did you mean 'systems'",
        "name: [a | not valid YAML",
        "name: *a | no complete anchor"
      })
  void checksTheTopLevel(String line, String message) throws IOException {
    assertThat(refusal(line + "\n" + GOOD)).contains(message);
  }

  @Test
  void refusesEmptyDoubledAndExplosiveFiles() throws IOException {
    assertThat(refusal("")).contains("analyses");
    assertThat(refusal(GOOD + "---\n" + GOOD)).contains("second document");
    assertThat(
            refusal(
                "a0: &a0 [1, 1]\n"
                    + IntStream.range(1, 30)
                        .mapToObj(n -> "a%d: &a%d [*a%d, *a%d]\n".formatted(n, n, n - 1, n - 1))
                        .collect(Collectors.joining())))
        .contains("limits");
  }
}

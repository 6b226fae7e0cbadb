package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.geometry.fractint.FractintFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FractintTest {
  private static final String FILE =
      """
      ; a { in a comment
      comment { any words, even { }
      { nameless }
      Half-&-Half! { ; }
        .5, 0, 0, .5, 0, 0, 2   .5 0 0
        +.5 5e-1 0 2.
      }
      stray { .5 0 0 .5 0 0 1 by somebody }
      open {
        .5 0 0 .5 0 0 1
      space(3d)
      { .5 0 0 0 .5 0 0 0 .5 1 2 3 1   1 0 0 0 1 0 0 0 1 0 0 0 -0.1 }
      empty {}
      short { 1 2 3 }
      growing { 2 0 0 2 0 0 1 }
      half-&-half! { 0 0 0 0 7 7 0 }
      \u001Aafter { }
      """;

  @TempDir private Path folder;

  private FractintFile read(String text) throws IOException {
    return FractintFile.read(Files.writeString(folder.resolve("test.ifs"), text));
  }

  @Test
  void badEntriesDoNotSpoilTheirNeighbours() throws IOException {
    FractintFile file = read(FILE.replace("\n", "\r\n"));
    assertThat(file.toTable().rows().stream().map(row -> row.get(1) + " " + row.get(5)))
        .containsExactly(
            "Half-&-Half! ok",
            "stray refused",
            "open refused",
            "space ok",
            "empty refused",
            "short refused",
            "growing refused",
            "half-&-half! ok");
    assertThatThrownBy(() -> file.system("stray"))
        .hasMessageContaining(":8: entry 'stray': 'by' is not a number");
    assertThat(file.system("HALF-&-HALF!").warnings())
        .hasSize(2)
        .anyMatch(warning -> warning.contains("sum to 4"))
        .anyMatch(warning -> warning.contains("entry: 8"));
    assertThat(file.system("space").affine().maps())
        .containsExactly(AffineMap.parse("1/2, 0, 0, 1", "0, 1/2, 0, 2", "0, 0, 1/2, 3"));
    assertThat(file.system("8").warnings().get(0)).contains("no map has a positive probability");
  }

  @Test
  void whatIsWrittenReadsBack() throws IOException {
    AffineIfs back =
        read(FractintFile.text("fern", Presets.barnsleyFern())).system("fern").affine();
    assertThat(back.maps()).isEqualTo(Presets.barnsleyFern().maps());
    assertThat(back.weights()).isEqualTo(Presets.barnsleyFern().weights());
    assertThat(read(FractintFile.text("sponge", Presets.mengerSponge())).system("1").dimension())
        .isEqualTo(3);
  }

  @Property(tries = 300, seed = "1")
  void anyTextGivesEntriesOrAClearError(@ForAll long seed) throws IOException {
    String[] words = {
      "a {",
      "{",
      "}",
      "(3D)",
      ";",
      "\n",
      " ",
      ",",
      ".5 0 0 .5 0 0 1 ",
      ".5 ",
      "1e99 ",
      "-",
      "é",
      "comment"
    };
    Path file = Files.createTempFile("iterum", ".ifs");
    Files.writeString(
        file,
        new SplittableRandom(seed)
            .ints(25, 0, words.length)
            .mapToObj(k -> words[k])
            .collect(Collectors.joining()));
    Throwable failure = catchThrowable(() -> FractintFile.read(file).toTable());
    Files.delete(file);
    assertThat(failure == null || failure instanceof InvalidInputException)
        .as("%s", failure)
        .isTrue();
  }
}

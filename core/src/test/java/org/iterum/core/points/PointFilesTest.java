package org.iterum.core.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointFilesTest {
  @TempDir private Path folder;

  private PointCloud read(String text, String... columns) throws IOException {
    return PointFiles.read(
        Files.writeString(folder.resolve("points.csv"), text), List.of(columns), Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,-2\n3,4e-1\n",
        "1.5,-2\n3,0.4",
        "# a title\n# y x\n-2 1.5\n0.4 3",
        "\uFEFFX;Y\r\n1,5;−2\r\n;\r\n3;0,4\r\n",
        "Scan 7, run 2\n\n# note\nid,y,x\na,-2,1.5\nb,.4,3,\n",
        "x\ty\n1.5\t-2\n3\t0.4\n",
        "  1.5   -2\n  3   0.4\n",
        "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"3\",\"0,4\"\n",
        "sep=;\nx;y\n1.5;-2\n3;0.4\n",
        "x y\n1,5 -2\n3 0,4\n"
      })
  void readsFilesAsPeopleSaveThem(String text) throws IOException {
    PointCloud cloud = read(text);
    assertThat(List.of(cloud.size(), cloud.dimension())).containsExactly(2, 2);
    assertThat(
            List.of(
                cloud.coordinate(0, 0),
                cloud.coordinate(0, 1),
                cloud.coordinate(1, 0),
                cloud.coordinate(1, 1)))
        .containsExactly(1.5, -2.0, 3.0, 0.4);
  }

  @Test
  void takesMassesAndChosenColumns() throws IOException {
    assertThat(read("x,Weight\n1,2\n3,5\n").totalMass()).isEqualTo(7);
    assertThat(read("east,north\n1,2\n", "north", "1").coordinate(0, 0)).isEqualTo(2);
    assertThat(read("x\n1,5\n2,25\n").coordinate(1, 0)).isEqualTo(2.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/1,2/3, | points.csv:3: column 'y' is empty",
        "x,y/1,2/3,NaN | points.csv:3",
        "1.5,oops/3,4/5,6 | points.csv:1",
        "1,5/2,25 | add a header",
        "x,y/1,5,2,5/1,2 | 4 fields",
        "x;y/1.234;2,5 | decimals or thousands",
        "east,north/1,2 | name them with columns",
        "x,y (mm)/1,2 | name them with columns",
        "x,weight/1,-2 | points.csv:2",
        "x,y | no rows"
      })
  void namesWhatItCannotRead(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSpreadsheetErrorIsNoComment() {
    assertThatThrownBy(() -> read("x,y\n1,1\n#N/A,5\n3,3\n"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("#N/A");
  }

  @Property(tries = 500, seed = "1")
  void anyTextGivesPointsOrAClearError(@ForAll long seed) throws IOException {
    List<String> parts =
        List.of(
            "1", "2.5", "-3", "1e999", "NaN", ",", ",", ";", "\t", " ", "\n", "\n", "\r", "\"", "x",
            "y", "mass", "#", "sep=", "−", "\0", "\uFEFF", ".", "e");
    SplittableRandom random = new SplittableRandom(seed);
    Path file =
        Files.writeString(
            Files.createTempFile("points", ".csv"),
            random
                .ints(random.nextInt(30), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining()));
    try {
      PointCloud cloud = PointFiles.read(file, List.of(), Optional.empty());
      assertThat(cloud.coordinate(cloud.size() - 1, cloud.dimension() - 1)).isFinite();
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageContaining(file.getFileName().toString());
    } finally {
      Files.delete(file);
    }
  }
}

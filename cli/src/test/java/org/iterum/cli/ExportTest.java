package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"csv", "asc", "png"})
  void aSavedGridReadsBackAsTheSameHeights(String format) throws IOException {
    Session session = new Session(folder);
    assertThat(
            session.run(
                "analyses: [{id: g, type: grid, level: 1, format: "
                    + format
                    + ", system: {kind: grid-surface, heights: [[0, 0, 65534], [0, 4000, 0], [0, 0,"
                    + " 0]], spacing: 2, scalings: 0}}]"))
        .isZero();
    Files.copy(session.outFolder().resolve("g." + format), folder.resolve("saved"));
    assertThat(
            session.run(
                "systems: {g: {kind: grid-surface, file: saved, scalings: 0.5, offset: "
                    + (format.equals("png") ? -1 : 0)
                    + "}}\n"
                    + "analyses: [{type: height, system: g, at: [4, 4]}, {type: height, system: g,"
                    + " at: [2, 1]}]"))
        .isZero();
    assertThat(session.closedForms(0)).containsExactly("65534");
    assertThat(session.closedForms(1)).containsExactly("2000");
  }

  @Test
  void theThreeMeshFormatsHoldTheSameSolid() throws IOException {
    Session session = new Session(folder);
    assertThat(
            session.run(
                "analyses: [{id: m, type: mesh, level: 1, solid: true, format: [obj, stl, ply],"
                    + " system: {kind: simplex-surface, subdivisions: 3, heights: [[1, 1, 1]],"
                    + " scalings: 0.5}}]"))
        .isZero();
    List<String> obj = Files.readAllLines(session.outFolder().resolve("m.obj"));
    assertThat(obj).hasSize(20 + 36).contains("v 0.3333333333333333 0.3333333333333333 1.0");
    ByteBuffer stl =
        ByteBuffer.wrap(Files.readAllBytes(session.outFolder().resolve("m.stl")))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(List.of(stl.getInt(80), stl.limit())).containsExactly(36, 84 + 50 * 36);
    String ply =
        Files.readString(session.outFolder().resolve("m.ply"), StandardCharsets.ISO_8859_1);
    assertThat(ply.substring(ply.indexOf("end_header\n") + 11)).hasSize(20 * 24 + 36 * 13);
  }
}

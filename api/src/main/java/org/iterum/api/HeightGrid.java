package org.iterum.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Heights at the nodes of a rectangular grid. Row 0 has the least y, and NaN marks a node without a
 * height.
 */
public final class HeightGrid implements Serializable {
  /** Where the nodes lie: column i of row j is at (x + i·dx, y + j·dy). */
  public record Frame(double x, double y, double dx, double dy) implements Serializable {}

  private final double[][] rows;
  private final Frame frame;

  private HeightGrid(double[][] rows, Frame frame) {
    this.rows = rows;
    this.frame = frame;
  }

  /** Returns a grid that keeps these rows, which can be large: the caller must not change them. */
  public static HeightGrid wrapping(double[][] rows, Frame frame) {
    if (rows.length == 0
        || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length || row.length == 0)) {
      throw new InvalidInputException("a grid needs rows of one length, and at least one height");
    }
    return new HeightGrid(rows, frame);
  }

  /** Returns the number of nodes along x. */
  public int columns() {
    return rows[0].length;
  }

  /** Returns the number of nodes along y. */
  public int rows() {
    return rows.length;
  }

  /** Returns the height at a node. */
  public double at(int column, int row) {
    return rows[row][column];
  }

  /** Returns a copy of a row. */
  public double[] row(int row) {
    return rows[row].clone();
  }

  /** Returns where the nodes lie. */
  public Frame frame() {
    return frame;
  }

  /** Returns the least and greatest height, and how many there are. */
  public DoubleSummaryStatistics statistics() {
    return Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .filter(height -> !Double.isNaN(height))
        .summaryStatistics();
  }

  /** Returns the size. */
  @Override
  public String toString() {
    return columns() + " by " + rows() + " heights";
  }
}

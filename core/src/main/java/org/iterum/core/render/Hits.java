package org.iterum.core.render;

import java.io.Serializable;

/** Samples that fell into a view: their cells and, where wanted, their depths and first maps. */
final class Hits implements Serializable {
  private final int[] cells;
  private final float[] depths;
  private final int[] pieces;
  private int size;

  Hits(int capacity, boolean withDepths, boolean withPieces) {
    cells = new int[capacity];
    depths = new float[withDepths ? capacity : 0];
    pieces = new int[withPieces ? capacity : 0];
  }

  void add(int cell, double depth, int piece) {
    cells[size] = cell;
    if (depths.length > 0) {
      depths[size] = (float) depth;
    }
    if (pieces.length > 0) {
      pieces[size] = piece;
    }
    size++;
  }

  int size() {
    return size;
  }

  int cell(int hit) {
    return cells[hit];
  }

  float depth(int hit) {
    return depths[hit];
  }

  int piece(int hit) {
    return pieces.length > 0 ? pieces[hit] : 0;
  }
}

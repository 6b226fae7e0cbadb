package org.iterum.core.expression;

import java.util.Arrays;

/** The values of a {@link BlockFunction} at a block of points. Callers only read its arrays. */
public final class Block {
  private double[] re;
  private final double[] im;
  private boolean complex;

  private Block(int size) {
    re = new double[size];
    im = new double[size];
  }

  static Block filled(int size, double re, double im) {
    Block block = new Block(size);
    Arrays.fill(block.re, re);
    Arrays.fill(block.im, im);
    block.complex = im != 0;
    return block;
  }

  /** Returns the real parts. */
  public double[] re() {
    return re;
  }

  /** Returns the imaginary parts. */
  public double[] im() {
    return im;
  }

  /** Returns false if the imaginary parts are known to be zero. */
  public boolean isComplex() {
    return complex;
  }

  void wrap(double[] values) {
    re = values;
  }

  void setComplex(boolean value) {
    if (complex && !value) {
      Arrays.fill(im, 0);
    }
    complex = value;
  }
}

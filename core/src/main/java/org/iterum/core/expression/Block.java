package org.iterum.core.expression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of a {@link BlockFunction} at a block of points. Callers only read its arrays. */
public final class Block {
  private double[] re;
  private double @Nullable [] im;
  private boolean complex;

  private Block(int size) {
    re = new double[size];
  }

  static Block filled(int size, double re, double im) {
    Block block = new Block(size);
    if (re != 0) {
      Arrays.fill(block.re, re);
    }
    block.complex = im != 0;
    if (block.complex) {
      Arrays.fill(block.im(), im);
    }
    return block;
  }

  /** Returns the real parts. */
  public double[] re() {
    return re;
  }

  /** Returns the imaginary parts. */
  public double[] im() {
    if (im == null) {
      im = new double[re.length];
    }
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
      Arrays.fill(im(), 0);
    }
    complex = value;
  }
}

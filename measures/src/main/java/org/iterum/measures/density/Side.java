package org.iterum.measures.density;

import org.iterum.api.Internal;

/** Which interval about x a density is taken over. */
public enum Side {
  /** From x − r to x + r. */
  FULL(1, 1),
  /** From x − r to x. */
  LEFT(1, 0),
  /** From x to x + r. */
  RIGHT(0, 1);

  private final int back;
  private final int ahead;

  Side(int back, int ahead) {
    this.back = back;
    this.ahead = ahead;
  }

  /** Returns how many radii the interval reaches to the left. */
  @Internal
  public int back() {
    return back;
  }

  /** Returns how many radii the interval reaches to the right. */
  @Internal
  public int ahead() {
    return ahead;
  }
}

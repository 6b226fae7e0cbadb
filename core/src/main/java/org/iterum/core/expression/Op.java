package org.iterum.core.expression;

/** The operations that all of the language reduces to. */
enum Op {
  PI,
  ADD,
  MULTIPLY,
  DIVIDE,
  POWER,
  SQRT,
  EXP,
  LOG,
  SIN,
  COS,
  ASIN,
  ATAN,
  ABS,
  ARG,
  CONJUGATE,
  RE,
  /** Of the real part, like {@link #SIGN} and {@link #MIN}. */
  FLOOR,
  SIGN,
  MIN
}

package org.iterum.core.expression;

/** The operations that all of the language reduces to. */
enum Op {
  PI,
  ADD,
  MULTIPLY,
  DIVIDE,
  POWER,
  CONJUGATE,
  /** From here to {@link #SIGN}, each is the function of the language that has its name. */
  SQRT,
  EXP,
  LOG,
  SIN,
  COS,
  ASIN,
  ATAN,
  ABS,
  ARG,
  RE,
  /** Of the real part, like {@link #SIGN} and {@link #MIN}. */
  FLOOR,
  SIGN,
  MIN
}

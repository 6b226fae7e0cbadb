package org.iterum.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.jspecify.annotations.Nullable;

/**
 * Documents a component of an options record.
 *
 * <p>The key is the component's name in lower case with hyphens. It is required unless it has a
 * default or the component is {@link Nullable}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
  /** The text for a {@code digits} option. */
  String DIGITS = "Asks for an absolute error of at most 10^-digits.";

  /** The text for a {@code tolerance} option. */
  String TOLERANCE = "Asks for an absolute error of at most this.";

  /** The text for a {@code budget} option. */
  String BUDGET =
      "The most work, in nominal seconds on one core. It is counted in operations, so results do"
          + " not depend on the machine.";

  /** Returns what the option means, in a sentence or two. */
  String value();

  /** Returns the text that stands for the option when it is left out; empty for none. */
  String byDefault() default "";
}

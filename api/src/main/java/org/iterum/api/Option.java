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
  /** Returns what the option means, in a sentence or two. */
  String value();

  /** Returns the text that stands for the option when it is left out; empty for none. */
  String byDefault() default "";
}

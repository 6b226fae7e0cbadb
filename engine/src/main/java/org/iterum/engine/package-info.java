/**
 * Runs analyses by name, and whole experiments, from Java. Start from {@link
 * org.iterum.engine.Iterum}.
 */
@NullMarked
package org.iterum.engine;

import org.jspecify.annotations.NullMarked;

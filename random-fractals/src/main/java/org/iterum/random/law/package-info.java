/** Random scaling laws: how they are given, drawn and averaged over. */
@NullMarked
package org.iterum.random.law;

import org.jspecify.annotations.NullMarked;

/** Reading text files as people save them. */
@NullMarked
package org.iterum.core.text;

import org.jspecify.annotations.NullMarked;

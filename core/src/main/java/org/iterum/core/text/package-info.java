/** Reading text files as people save them. */
@Internal
@NullMarked
package org.iterum.core.text;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;

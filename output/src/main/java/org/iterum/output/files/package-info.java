/** From results to files: their formats, their names, results.json and the report. */
@Internal
@NullMarked
package org.iterum.output.files;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;

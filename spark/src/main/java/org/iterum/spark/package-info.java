/**
 * An executor on Apache Spark. These classes run beside Iterum's, and never name one of Spark's.
 */
@NullMarked
package org.iterum.spark;

import org.jspecify.annotations.NullMarked;

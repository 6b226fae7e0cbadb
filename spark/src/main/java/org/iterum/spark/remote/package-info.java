/**
 * What runs beside Spark's classes, on the driver and the workers. It knows Iterum's tasks only as
 * bytes.
 */
@NullMarked
package org.iterum.spark.remote;

import org.jspecify.annotations.NullMarked;

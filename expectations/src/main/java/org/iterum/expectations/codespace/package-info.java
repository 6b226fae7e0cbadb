/** Addresses of points, and the measure of regions (Borwein–Rose §1.5 and §1.8). */
@NullMarked
package org.iterum.expectations.codespace;

import org.jspecify.annotations.NullMarked;

/**
 * Surfaces over many triangles, each with a system of its own: measured data, meshes and charts.
 */
@NullMarked
package org.iterum.surfaces.complex;

import org.jspecify.annotations.NullMarked;

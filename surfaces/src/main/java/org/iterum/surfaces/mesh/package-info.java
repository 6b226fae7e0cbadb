/** Triangles: how they join, which holds a point, and the meshes made by refining them. */
@NullMarked
package org.iterum.surfaces.mesh;

import org.jspecify.annotations.NullMarked;

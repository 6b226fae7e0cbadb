package org.iterum.core.render;

import org.iterum.api.Raster;

/** Collects samples and turns them into colours. */
interface Canvas {
  void add(Hits hits);

  Raster toRaster();
}

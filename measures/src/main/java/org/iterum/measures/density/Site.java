package org.iterum.measures.density;

import org.iterum.measures.ramp.PartitionData;

/** A point, with the masses of the intervals around it. */
interface Site {
  double mass(double back, double ahead);

  /** A point of a tabulated measure. */
  record InTable(PartitionData data, double x) implements Site {
    @Override
    public double mass(double back, double ahead) {
      return data.ramp(x + ahead) - data.ramp(x - back);
    }
  }
}

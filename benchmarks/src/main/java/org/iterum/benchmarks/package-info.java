/** Timings: whole processes beside their baselines, and JMH benchmarks of inner loops. */
@NullMarked
package org.iterum.benchmarks;

import org.jspecify.annotations.NullMarked;

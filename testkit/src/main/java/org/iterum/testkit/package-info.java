/**
 * Contracts for the tests of plugins. A test class implements {@link
 * org.iterum.testkit.KindContract}, {@link org.iterum.testkit.SystemContract} or {@link
 * org.iterum.testkit.AnalysisContract}, names some examples, and inherits the tests.
 *
 * <p>All checks are seeded. A sound sampler fails a statistical one with a chance of about 10⁻⁹,
 * and a sound 99% interval, which is doubled first, with one of about 10⁻⁶.
 */
@NullMarked
package org.iterum.testkit;

import org.jspecify.annotations.NullMarked;

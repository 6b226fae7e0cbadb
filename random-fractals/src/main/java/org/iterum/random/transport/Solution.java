package org.iterum.random.transport;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A plan between atoms, and how far from optimal it may be.
 *
 * @param cost the scale in which {@code lower} and the duals are given
 * @param lower a bound from below on the least Σ amount·cost, up to the rounding of each cost;
 *     infinite if the plan is optimal by construction
 * @param duals nearly optimal duals of the targets that take part in the problem proper
 */
record Solution(Flows plan, Cost cost, double lower, Supplier<Optional<DualTree>> duals) {}

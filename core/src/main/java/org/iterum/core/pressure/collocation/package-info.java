/**
 * The leading eigenpair of an operator f ↦ Σ wⱼ·f∘Sⱼ, by collocation in any dimension. It knows the
 * images of a basis's nodes under the branches Sⱼ, and the weights there, and nothing of the
 * domain.
 */
@Internal
@NullMarked
package org.iterum.core.pressure.collocation;

import org.iterum.api.Internal;
import org.jspecify.annotations.NullMarked;

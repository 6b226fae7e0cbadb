/**
 * Metamorphic trials: a result must agree, within the errors, with the same question put another
 * way, and with the truth where that is known.
 *
 * <p>Each class here that implements {@link Subject} is found by {@link MetamorphicTest}. In one
 * round it draws systems from {@link Trials#random}, asks questions in YAML, and states how the
 * answers are related; {@link MomentTrials} is a short example. One round of each runs in every
 * build. The properties {@code truth.rounds}, {@code truth.seed} (of the first round) and {@code
 * truth.subject} (part of a class name) choose others, and the misses are printed by guarantee.
 */
package org.iterum.cli.truth;

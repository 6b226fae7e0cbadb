package org.iterum.api;

import java.util.function.Predicate;

/**
 * What an analysis needs of a system, where its type alone does not tell.
 *
 * @param words the systems that pass, such as "a system on the line", for help and errors
 * @param test whether a system passes
 * @param <S> the capability that is narrowed
 */
public record Restriction<S extends Ifs>(String words, Predicate<? super S> test) {}

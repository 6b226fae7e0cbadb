package org.iterum.expectations.codespace;

import java.util.List;
import java.util.Optional;

/**
 * The addresses of a point, in the order of their letters.
 *
 * @param caveat why the list is not exactly all of them, if it is not
 */
public record Addresses(List<Address> list, Optional<String> caveat) {}

package org.iterum.testkit;

import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.iterum.api.IfsKind;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/**
 * The tests of a kind: {@link Contracts#ofExtension}, and {@link Contracts#ofSystem} for each
 * example and each preset.
 *
 * @param <O> the options record
 */
public interface KindContract<O extends Record> {
  /** Returns the kind. */
  IfsKind<O> kind();

  /** Returns valid options, of which some should be extreme. */
  List<O> examples();

  /** Returns the tests. */
  @TestFactory
  default Stream<DynamicNode> kindKeepsItsContract() {
    IfsKind<O> kind = kind();
    Checks.require(!examples().isEmpty(), "examples() must give at least one set of options");
    return Stream.of(
            Contracts.ofExtension(kind),
            examples().stream()
                .map(
                    options ->
                        dynamicContainer(
                            options.toString(), Contracts.ofSystem(kind.create(options)))),
            new TreeMap<>(kind.presets())
                .entrySet().stream()
                    .map(
                        preset ->
                            dynamicContainer(
                                preset.getKey(), Contracts.ofSystem(preset.getValue().get()))))
        .flatMap(nodes -> nodes);
  }
}

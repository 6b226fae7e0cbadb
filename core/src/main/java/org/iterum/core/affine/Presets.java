package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.api.Plugin;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/** Well-known systems. Weights are equal, except for the fern. */
public final class Presets {
  private static final Map<String, Supplier<AffineIfs>> BY_NAME = byName();
  private static final Map<String, AffineIfs> BUILT = new ConcurrentHashMap<>();

  private Presets() {}

  private static Map<String, Supplier<AffineIfs>> byName() {
    Map<String, Supplier<AffineIfs>> all = new LinkedHashMap<>();
    all.put("cantor", Presets::cantor);
    all.put("unit-interval", () -> unitCube(1));
    all.put("unit-square", () -> unitCube(2));
    all.put("unit-cube", () -> unitCube(3));
    all.put("sierpinski-triangle", Presets::sierpinskiTriangle);
    all.put("sierpinski-right-triangle", Presets::sierpinskiRightTriangle);
    all.put("sierpinski-carpet", Presets::sierpinskiCarpet);
    all.put("vicsek", Presets::vicsek);
    all.put("menger-sponge", Presets::mengerSponge);
    all.put("cantor-dust", Presets::cantorDust);
    all.put("koch-curve", Presets::kochCurve);
    all.put("heighway-dragon", Presets::heighwayDragon);
    all.put("barnsley-fern", Presets::barnsleyFern);
    return Collections.unmodifiableMap(all);
  }

  /** Returns the names of the presets of this class, as experiment files write them. */
  public static Set<String> names() {
    return BY_NAME.keySet();
  }

  /** Returns the {@link #names()}, and those of the presets of all plugins that are present. */
  public static Set<String> allNames() {
    Set<String> all = new LinkedHashSet<>(names());
    all.addAll(ofPlugins().keySet());
    return Collections.unmodifiableSet(all);
  }

  /**
   * Returns the maps of the preset with one of {@link #allNames()}.
   *
   * @throws InvalidInputException if the name is unknown, or the preset is not one list of affine
   *     maps. The Koch island is three copies of an attractor; {@link #named(String, Class)} gives
   *     it
   */
  public static AffineIfs named(String name) {
    if (named(name, Ifs.class) instanceof Affine preset) {
      return preset.affine();
    }
    throw new InvalidInputException(
        "the preset "
            + Names.quote(name)
            + " is not one list of affine maps; get it with Presets.named(\""
            + name
            + "\", Ifs.class), or with a capability such as Sampleable.class");
  }

  /**
   * Returns the preset with one of {@link #allNames()}, whatever its kind.
   *
   * @param capability the type to return it as; every preset is an {@link Ifs}
   * @throws InvalidInputException if the name is unknown, or the preset lacks the capability
   */
  public static <S extends Ifs> S named(String name, Class<S> capability) {
    Supplier<AffineIfs> own = BY_NAME.get(name);
    Ifs preset =
        own != null
            ? BUILT.computeIfAbsent(name, key -> own.get())
            : Optional.ofNullable(ofPlugins().get(name))
                .orElseThrow(() -> Names.unknown("preset", name, allNames()))
                .get();
    if (!capability.isInstance(preset)) {
      throw new InvalidInputException(
          "the preset " + Names.quote(name) + " is no " + capability.getSimpleName());
    }
    return capability.cast(preset);
  }

  /**
   * A kind whose constructor asks for other extensions is passed over: only the engine has them.
   */
  private static Map<String, Supplier<Ifs>> ofPlugins() {
    Map<String, Supplier<Ifs>> all = new TreeMap<>();
    for (Plugin plugin : ServiceLoader.load(Plugin.class)) {
      for (Class<? extends IfsKind<?>> kind : plugin.kinds()) {
        try {
          if (kind.getMethod("presets").getDeclaringClass() != IfsKind.class
              && Stream.of(kind.getConstructors())
                  .anyMatch(each -> each.getParameterCount() == 0)) {
            kind.getConstructor().newInstance().presets().forEach(all::putIfAbsent);
          }
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("cannot ask " + kind.getName() + " for its presets", e);
        }
      }
    }
    return all;
  }

  /** Returns the middle-thirds set in [0, 1]. */
  public static AffineIfs cantor() {
    return grid(1, 3, middles -> middles == 0);
  }

  /** Returns Lebesgue measure on [0, 1]ⁿ, for n from 1 to 12. */
  public static AffineIfs unitCube(int dimension) {
    InvalidInputException.requireRange("dimension", dimension, 1, 12);
    return grid(dimension, 2, middles -> true);
  }

  /** Returns the gasket with corners (0, 0), (1, 0) and (1/2, √3/2). */
  public static AffineIfs sierpinskiTriangle() {
    return planar(
        "1/2, 0, 0", "0, 1/2, 0", "1/2, 0, 1/2", "0, 1/2, 0", "1/2, 0, 1/4", "0, 1/2, sqrt(3)/4");
  }

  /** Returns the gasket with corners (0, 0), (1, 0) and (0, 1). */
  public static AffineIfs sierpinskiRightTriangle() {
    return grid(2, 2, ones -> ones < 2);
  }

  /** Returns the unit square without its middle ninths. */
  public static AffineIfs sierpinskiCarpet() {
    return grid(2, 3, middles -> middles < 2);
  }

  /** Returns the corners and centre of the unit square's 3 × 3 grid, repeated. */
  public static AffineIfs vicsek() {
    return grid(2, 3, middles -> middles != 1);
  }

  /** Returns the sponge in the unit cube. */
  public static AffineIfs mengerSponge() {
    return grid(3, 3, middles -> middles < 2);
  }

  /** Returns the product of two middle-thirds sets, in the unit square. */
  public static AffineIfs cantorDust() {
    return grid(2, 3, middles -> middles == 0);
  }

  /** Returns the curve from (0, 0) to (1, 0), above the axis. */
  public static AffineIfs kochCurve() {
    return planar(
        "1/3, 0, 0",
        "0, 1/3, 0",
        "1/6, -sqrt(3)/6, 1/3",
        "sqrt(3)/6, 1/6, 0",
        "1/6, sqrt(3)/6, 1/2",
        "-sqrt(3)/6, 1/6, sqrt(3)/6",
        "1/3, 0, 2/3",
        "0, 1/3, 0");
  }

  /** Returns the dragon from (0, 0) to (1, 0): z ↦ (1 + i)z/2 and z ↦ 1 − (1 − i)z/2. */
  public static AffineIfs heighwayDragon() {
    return planar("1/2, -1/2, 0", "1/2, 1/2, 0", "-1/2, -1/2, 1", "1/2, -1/2, 0");
  }

  /** Returns the fern of Borwein–Rose §4.6, with weights 0.01, 0.85, 0.07 and 0.07. */
  public static AffineIfs barnsleyFern() {
    return AffineIfs.of(
        List.of(
            AffineMap.parse("0, 0, 0", "0, 0.16, 0"),
            AffineMap.parse("0.85, 0.04, 0", "-0.04, 0.85, 1.6"),
            AffineMap.parse("0.2, -0.26, 0", "0.23, 0.22, 1.6"),
            AffineMap.parse("-0.15, 0.28, 0", "0.26, 0.24, 0.44")),
        Stream.of(0.01, 0.85, 0.07, 0.07).map(Scalar::of).toList());
  }

  private static AffineIfs planar(String... rows) {
    return AffineIfs.of(
        IntStream.range(0, rows.length / 2)
            .mapToObj(i -> AffineMap.parse(rows[2 * i], rows[2 * i + 1]))
            .toList());
  }

  /**
   * Returns the cubes of a grid on the unit cube that are kept, by how many of their digits are 1.
   * The first axis runs fastest.
   */
  @Internal
  public static AffineIfs grid(int dimension, int base, IntPredicate keepsOnes) {
    List<AffineMap> maps = new ArrayList<>();
    for (int cube = 0; cube < ArithmeticUtils.pow(base, dimension); cube++) {
      int code = cube;
      List<Integer> digits =
          IntStream.range(0, dimension)
              .mapToObj(axis -> code / ArithmeticUtils.pow(base, axis) % base)
              .toList();
      if (keepsOnes.test(Collections.frequency(digits, 1))) {
        maps.add(
            AffineMap.scaling(
                Scalar.of(Exact.of(1, base)),
                digits.stream().map(digit -> Scalar.of(Exact.of(digit, base))).toList()));
      }
    }
    return AffineIfs.of(maps);
  }
}

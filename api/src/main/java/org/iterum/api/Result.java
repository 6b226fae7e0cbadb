package org.iterum.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What an analysis found, as data. Immutable. */
public final class Result {
  private static final String MAIN = "value";

  private final Map<String, Quantity> values;
  private final Map<String, Raster> pictures;
  private final Map<String, Table> tables;
  private final Map<String, Plot> plots;
  private final List<Map.Entry<String, Export>> exports;
  private final Map<String, Mesh> views;
  private final List<String> warnings;
  private final @Nullable String method;
  private final @Nullable String shortfall;

  private Result(Builder builder) {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(builder.values));
    pictures = Collections.unmodifiableMap(new LinkedHashMap<>(builder.pictures));
    tables = Collections.unmodifiableMap(new LinkedHashMap<>(builder.tables));
    plots = Collections.unmodifiableMap(new LinkedHashMap<>(builder.plots));
    exports = List.copyOf(builder.exports);
    views = Collections.unmodifiableMap(new LinkedHashMap<>(builder.views));
    warnings = List.copyOf(builder.warnings);
    method = builder.method;
    shortfall = builder.shortfall;
  }

  /** Returns a result that is one number, named {@code value}. */
  public static Result of(Quantity value) {
    return builder().value(value).build();
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the numbers by name, with imaginary parts under names of their own. */
  public Map<String, Quantity> values() {
    return values;
  }

  /**
   * Returns the main number, which is named {@code value}.
   *
   * @throws InvalidInputException if there is none; the message names the numbers that there are
   */
  public Quantity value() {
    return value(MAIN);
  }

  /**
   * Returns one of the {@link #values()}, to be read on its own: it carries all the result's
   * warnings, and its shortfall.
   *
   * @throws InvalidInputException if there is none of this name
   */
  public Quantity value(String name) {
    Quantity value = values.get(name);
    if (value == null) {
      throw Names.unknown("value", name, values.keySet());
    }
    for (String warning : warnings) {
      value = value.warnings().contains(warning) ? value : value.withWarning(warning);
    }
    return shortfall != null && value.isComplete() ? value.incomplete(shortfall) : value;
  }

  /** Returns the pictures by name. */
  public Map<String, Raster> pictures() {
    return pictures;
  }

  /** Returns the tables by name. */
  public Map<String, Table> tables() {
    return tables;
  }

  /** Returns the plots by name. */
  public Map<String, Plot> plots() {
    return plots;
  }

  /** Returns the data to save, with their names. One name may have several formats. */
  public List<Map.Entry<String, Export>> exports() {
    return exports;
  }

  /** Returns the small meshes that a report lets its reader turn, by name. */
  public Map<String, Mesh> views() {
    return views;
  }

  /** Returns what the result has to be read with. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the name of the method used. */
  public Optional<String> method() {
    return Optional.ofNullable(method);
  }

  /** Returns why the result is incomplete, if it is. */
  public Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  /** Returns a line for each number, picture, table, plot, export, view and warning. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n").setEmptyValue("an empty result");
    values.forEach((name, value) -> lines.add(name + ": " + value.real()));
    pictures.forEach((name, picture) -> lines.add("picture " + name + ": " + picture));
    tables.forEach(
        (name, table) ->
            lines.add(
                "table " + name + ": " + table.rows().size() + " rows of " + table.columns()));
    plots.forEach((name, plot) -> lines.add("plot " + name + ": " + plot));
    exports.forEach(
        export -> lines.add("export " + export.getKey() + ": " + words(export.getValue())));
    views.forEach(
        (name, mesh) -> lines.add("view " + name + ": " + mesh.faceCount() + " triangles"));
    method().ifPresent(name -> lines.add("method: " + name));
    shortfall().ifPresent(reason -> lines.add("incomplete: " + reason));
    warnings.forEach(warning -> lines.add("warning: " + warning));
    return lines.toString();
  }

  private static String words(Export export) {
    if (export instanceof Export.OfMesh mesh) {
      return mesh.mesh().faceCount() + " triangles as " + mesh.format();
    }
    return export instanceof Export.OfGrid grid
        ? grid.grid() + " as " + grid.format()
        : "text as " + ((Export.OfText) export).extension();
  }

  /** Collects the parts of a result. */
  public static final class Builder {
    private final Map<String, Quantity> values = new LinkedHashMap<>();
    private final Map<String, Raster> pictures = new LinkedHashMap<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, Plot> plots = new LinkedHashMap<>();
    private final List<Map.Entry<String, Export>> exports = new ArrayList<>();
    private final Map<String, Mesh> views = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable String method;
    private @Nullable String shortfall;

    private Builder() {}

    /** Adds the main number as {@code value}, and its imaginary part as {@code imaginary}. */
    public Builder value(Quantity quantity) {
      return value(MAIN, quantity);
    }

    /**
     * Adds a number, and its imaginary part as {@code NAME-imaginary}. Its warnings pass to the
     * result, as do its method and shortfall if the result has none yet.
     */
    public Builder value(String name, Quantity quantity) {
      values.put(name, quantity);
      quantity
          .imaginary()
          .ifPresent(
              part -> values.put(name.equals(MAIN) ? "imaginary" : name + "-imaginary", part));
      warnings.addAll(quantity.warnings());
      method = method != null ? method : quantity.method().orElse(null);
      quantity.shortfall().ifPresent(this::incomplete);
      return this;
    }

    /** Adds a picture. */
    public Builder picture(String name, Raster raster) {
      pictures.put(name, raster);
      return this;
    }

    /** Adds a table. */
    public Builder table(String name, Table table) {
      tables.put(name, table);
      return this;
    }

    /** Adds a plot. Its points are also saved as a table, unless one has the same name. */
    public Builder plot(String name, Plot plot) {
      plots.put(name, plot);
      return this;
    }

    /** Adds data to save. */
    public Builder export(String name, Export export) {
      exports.add(Map.entry(name, export));
      return this;
    }

    /** Adds a mesh of up to some ten thousand triangles, to be shown and not saved. */
    public Builder view(String name, Mesh mesh) {
      views.put(name, mesh);
      return this;
    }

    /** Marks the result as short of its goal, unless it has a reason already. */
    public Builder incomplete(String reason) {
      shortfall = shortfall != null ? shortfall : reason;
      return this;
    }

    /** Adds a warning. */
    public Builder warning(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Names the method. */
    public Builder method(String name) {
      method = name;
      return this;
    }

    /** Returns the result. */
    public Result build() {
      return new Result(this);
    }
  }
}

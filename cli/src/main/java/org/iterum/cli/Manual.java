package org.iterum.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.iterum.api.Analysis;
import org.iterum.api.Configurable;
import org.iterum.api.Extension;
import org.iterum.api.Ifs;
import org.iterum.api.Metric;
import org.iterum.api.Names;
import org.iterum.core.affine.AffineIfs;
import org.iterum.engine.input.OptionSpec;
import org.iterum.engine.plugins.Registry;
import picocli.CommandLine.Help;

/** Describes the extensions from their options records: for the terminal, and for the docs. */
final class Manual {
  private static final int WIDTH = 100;

  private record Section(String heading, String noun, List<? extends Extension> extensions) {}

  private final Registry registry;
  private final List<Section> sections;
  private final Map<String, Supplier<Ifs>> presets;

  Manual(Registry registry) {
    this.registry = registry;
    presets = registry.presets();
    sections =
        List.of(
            new Section("Analyses", "analysis", registry.analyses()),
            new Section("Kinds", "kind", registry.kinds()),
            new Section("Metrics", "metric", registry.metrics()),
            new Section("Executors", "executor", registry.executors()));
  }

  String list() {
    StringBuilder text = new StringBuilder();
    for (Section section : sections) {
      Help.TextTable table = table(22);
      section
          .extensions()
          .forEach(extension -> table.addRowValues(extension.name(), summary(extension)));
      text.append(section.heading())
          .append('\n')
          .append(section.extensions().isEmpty() ? "  none\n" : table.toString())
          .append('\n');
    }
    text.append("Presets\n");
    presets.keySet().forEach(name -> text.append("  ").append(name).append('\n'));
    return text.append("\n'iterum describe NAME' shows the options of each.").toString();
  }

  Set<String> names() {
    Set<String> names = new TreeSet<>(presets.keySet());
    sections.forEach(
        section -> section.extensions().forEach(extension -> names.add(extension.name())));
    return names;
  }

  String describe(String name) {
    List<String> parts = new ArrayList<>();

    for (Section section : sections) {
      for (Extension extension : section.extensions()) {

        if (extension.name().equalsIgnoreCase(name)) {
          Help.TextTable table = table(18);
          options(extension)
              .forEach(
                  (key, option) ->
                      table.addRowValues(
                          key,
                          option.description()
                              + "\n("
                              + option.typeName()
                              + "; "
                              + option.requirement()
                              + ")"));
          parts.add(
              extension.name()
                  + " ("
                  + section.noun()
                  + "): "
                  + summary(extension)
                  + "\n"
                  + needs(extension)
                  + "\n"
                  + table);
        }
      }
    }
    Optional.ofNullable(presets.get(name))
        .map(Supplier::get)
        .ifPresent(
            preset ->
                parts.add(
                    "# "
                        + name
                        + " (preset)\n"
                        + (preset instanceof AffineIfs affine
                            ? affine.toYaml()
                            : preset.toString())));
    if (parts.isEmpty()) {
      throw Names.unknown("name", name, names());
    }
    return String.join("\n", parts).stripTrailing();
  }

  /** Returns the text of docs/reference.md. */
  String markdown() {
    StringBuilder text =
        new StringBuilder(
            "# Reference\n\n"
                + "This page is generated from the options records; `iterum describe NAME` prints"
                + " the same.\n"
                + "Every analysis also takes `type`, `system` and `id` (see"
                + " [Experiments](experiments.md)).\n");
    for (Section section :
        sections.stream().filter(each -> !each.extensions().isEmpty()).toList()) {
      text.append("\n## ").append(section.heading()).append('\n');
      for (Extension extension : section.extensions()) {
        text.append("\n### `")
            .append(extension.name())
            .append("`\n\n")
            .append(extension.summary())
            .append('\n')
            .append(needs(extension));
        text.append(
            options(extension).isEmpty()
                ? ""
                : "\n| key | type | | meaning |\n|---|---|---|---|\n");
        options(extension)
            .forEach(
                (key, option) ->
                    text.append(
                        String.join(
                            " | ",
                            "| `" + key + "`",
                            option.typeName(),
                            option.requirement(),
                            option.description().replace("|", "\\|").replace("*", "\\*")
                                + " |\n")));
      }
    }
    return text.toString();
  }

  private String summary(Extension extension) {
    return extension instanceof Analysis<?, ?> analysis && registry.isOutranked(analysis)
        ? extension.summary() + " Built in; used only where the plugin's does not apply."
        : extension.summary();
  }

  private static String needs(Extension extension) {
    if (extension instanceof Analysis<?, ?> analysis
        && (analysis.capability() != Ifs.class || analysis.restriction().isPresent())) {
      return "It needs " + Registry.inWords(analysis) + ".\n";
    }
    return extension instanceof Metric<?, ?> metric && metric.capability() != Ifs.class
        ? "It needs " + Registry.inWords(metric.capability()) + ".\n"
        : "";
  }

  private static Map<String, OptionSpec> options(Extension extension) {
    Map<String, OptionSpec> all = new LinkedHashMap<>();
    if (extension instanceof Configurable<?> configurable) {
      collect(configurable.options(), "", all);
    }
    return all;
  }

  private static void collect(Class<?> record, String prefix, Map<String, OptionSpec> all) {
    for (OptionSpec option : OptionSpec.of(record)) {
      all.put(prefix + option.key(), option);
      option
          .nestedRecord()
          .filter(nested -> prefix.length() < WIDTH)
          .ifPresent(nested -> collect(nested, prefix + option.key() + ".", all));
    }
  }

  private static Help.TextTable table(int firstWidth) {
    Help.TextTable table =
        Help.TextTable.forColumns(
            Help.defaultColorScheme(Help.Ansi.OFF),
            new Help.Column(firstWidth, 2, Help.Column.Overflow.SPAN),
            new Help.Column(WIDTH - firstWidth, 1, Help.Column.Overflow.WRAP));
    table.indentWrappedLines = 0;
    return table;
  }
}

package org.iterum.engine.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.NodeEvent;

/**
 * A YAML file as a tree that knows its lines. Every scalar stays text, so that no number passes
 * through a double. Anchors and merge keys are resolved, and a repeated key is an error.
 */
final class YamlDocument {
  private static final int MAX_DEPTH = 40;
  private static final int MAX_ENTRIES = 100_000;
  private static final int MAX_NODES = 2_000_000;

  /** Jackson's parser, made to tell the anchors of scalars too. */
  private static final class AnchorParser extends YAMLParser {
    AnchorParser(IOContext context, int features, int yamlFeatures, Reader reader) {
      super(context, features, yamlFeatures, new LoaderOptions(), null, reader);
    }

    @Nullable String anchor() {
      return _lastEvent instanceof NodeEvent event ? event.getAnchor() : null;
    }
  }

  private static final class AnchorFactory extends YAMLFactory {
    @Override
    protected YAMLParser _createParser(Reader reader, IOContext context) {
      return new AnchorParser(context, _parserFeatures, _yamlParserFeatures, reader);
    }
  }

  /** A node that aliases may repeat, with the nodes and levels that each repeat adds. */
  private record Anchored(JsonNode node, long size, int depth) {}

  private final Path file;
  private final IdentityHashMap<JsonNode, Map<String, Integer>> lines = new IdentityHashMap<>();
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long nodes;
  private int deepest;
  private final JsonNode root;

  YamlDocument(Path file, String text) {
    this.file = file;
    try (AnchorParser parser =
        (AnchorParser) new AnchorFactory().createParser(text.replace('\u00A0', ' '))) {
      root = parser.nextToken() == null ? NullNode.getInstance() : read(parser, 0);
      if (parser.nextToken() != null
          && parser.currentToken() != JsonToken.VALUE_NULL
          && !parser.getText().isEmpty()) {
        throw error(parser, "a second document starts here; keep one experiment in a file");
      }
    } catch (JsonProcessingException e) {
      throw syntaxError(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode root() {
    return root;
  }

  private InvalidInputException syntaxError(JsonProcessingException e) {
    if (e.getCause() instanceof MarkedYAMLException marked) {
      String begun =
          marked.getContextMark() == null
              ? ""
              : " ("
                  + marked.getContext()
                  + " that starts on line "
                  + (marked.getContextMark().getLine() + 1)
                  + ")";
      return new InvalidInputException(
          file
              + ":"
              + (marked.getProblemMark().getLine() + 1)
              + ": this is not valid YAML: "
              + marked.getProblem()
              + begun
              + "; check brackets and indentation, indent with spaces, and quote formulas that hold"
              + " commas or colons");
    }
    return new InvalidInputException(
        file
            + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr())
            + ": this is not valid YAML: "
            + e.getOriginalMessage());
  }

  private JsonNode read(AnchorParser parser, int depth) throws IOException {
    String anchor = parser.anchor();
    if (parser.isCurrentAlias()) {
      Anchored target = anchors.get(parser.getText());
      if (target == null) {
        throw error(parser, "the alias *" + parser.getText() + " has no complete anchor before it");
      }
      count(parser, target.size(), depth + target.depth());
      return target.node();
    }
    long before = nodes;
    int outer = deepest;
    deepest = 0;
    count(parser, 1, depth);
    JsonNode node =
        switch (parser.currentToken()) {
          case START_OBJECT -> mapping(parser, depth);
          case START_ARRAY -> sequence(parser, depth);
          case VALUE_NULL -> NullNode.getInstance();
          default ->
              parser.getText().isEmpty() ? NullNode.getInstance() : new TextNode(parser.getText());
        };
    if (anchor != null) {
      anchors.put(anchor, new Anchored(node, nodes - before, deepest - depth));
    }
    deepest = Math.max(deepest, outer);
    return node;
  }

  private void count(JsonParser parser, long added, int depth) {
    nodes += added;
    deepest = Math.max(deepest, depth);
    if (nodes > MAX_NODES || depth > MAX_DEPTH) {
      throw error(
          parser,
          "the file is beyond the limits of "
              + MAX_NODES
              + " values and "
              + MAX_DEPTH
              + " levels of nesting, aliases included");
    }
  }

  private JsonNode sequence(AnchorParser parser, int depth) throws IOException {
    ArrayNode sequence = JsonNodeFactory.instance.arrayNode();
    Map<String, Integer> places = new HashMap<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (sequence.size() == MAX_ENTRIES) {
        throw error(
            parser,
            "a list is beyond the limit of "
                + MAX_ENTRIES
                + " entries; data belong in a file of their own");
      }
      places.put(Integer.toString(sequence.size()), line(parser));
      sequence.add(read(parser, depth + 1));
    }
    lines.put(sequence, places);
    return sequence;
  }

  private JsonNode mapping(AnchorParser parser, int depth) throws IOException {
    ObjectNode mapping = JsonNodeFactory.instance.objectNode();
    Map<String, Integer> places = new HashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      Integer earlier = places.put(key, line(parser));
      if (earlier != null) {
        throw error(
            parser,
            "the key "
                + Names.quote(key)
                + " is already on line "
                + earlier
                + "; remove one of the two");
      }
      parser.nextToken();
      mapping.set(key, read(parser, depth + 1));
    }
    JsonNode merged = mapping.remove("<<");
    for (JsonNode source :
        merged == null ? List.<JsonNode>of() : merged.isArray() ? merged : List.of(merged)) {
      if (!source.isObject()) {
        throw error(parser, "<< needs a mapping to merge");
      }
      source.properties().forEach(entry -> mapping.putIfAbsent(entry.getKey(), entry.getValue()));
      lines.getOrDefault(source, Map.of()).forEach(places::putIfAbsent);
    }
    lines.put(mapping, places);
    return mapping;
  }

  private static int line(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  private InvalidInputException error(JsonParser parser, String problem) {
    return new InvalidInputException(file + ":" + line(parser) + ": " + problem);
  }

  /** Returns the line of the last step of a path that is in the file. */
  int line(List<String> path) {
    JsonNode node = root;
    int line = 1;
    for (String step : path) {
      Map<String, Integer> places = lines.getOrDefault(node, Map.of());
      String key =
          places.containsKey(step)
              ? step
              : places.keySet().stream()
                  .filter(written -> YamlKeys.normalized(written).equals(step))
                  .findFirst()
                  .orElse(step);
      if (!places.containsKey(key)) {
        break;
      }
      line = places.get(key);
      node = node.isArray() ? node.path(Integer.parseInt(key)) : node.path(key);
    }
    return line;
  }

  /** Returns an error as {@code file:line: analyses[0].digits: message}. */
  String locate(InvalidInputException error) {
    return file + ":" + line(error.path()) + ": " + withKeys(error);
  }

  /** Returns an error as {@code analyses[0].digits: message}. */
  static String withKeys(InvalidInputException error) {
    String keys =
        error.path().stream()
            .map(step -> step.matches("\\d+") ? "[" + step + "]" : "." + step)
            .collect(Collectors.joining());
    return (keys.isEmpty() ? "" : keys.substring(keys.startsWith(".") ? 1 : 0) + ": ")
        + error.getMessage();
  }
}

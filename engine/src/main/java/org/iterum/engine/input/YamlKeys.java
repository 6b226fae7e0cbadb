package org.iterum.engine.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;

/** The keys of a mapping, in which letter case and underscores for hyphens do not matter. */
final class YamlKeys {
  private YamlKeys() {}

  static String normalized(String key) {
    return key.strip().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a copy of a mapping with normalized keys. */
  static ObjectNode of(JsonNode node, String expected) {
    if (!node.isObject()) {
      throw mismatch(node, expected);
    }
    ObjectNode copy = JsonNodeFactory.instance.objectNode();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      if (copy.replace(normalized(entry.getKey()), entry.getValue()) != null) {
        throw InvalidInputException.at(
            entry.getKey(),
            "the key "
                + Names.quote(entry.getKey())
                + " is given twice, in different spellings; remove one");
      }
    }
    return copy;
  }

  static void requireKnown(ObjectNode mapping, Collection<String> known) {
    for (Map.Entry<String, JsonNode> entry : mapping.properties()) {
      String key = entry.getKey();
      if (known.contains(key)) {
        continue;
      }
      if (entry.getValue().isNull() && !key.matches("\\p{L}[\\p{L}-]*")) {
        throw InvalidInputException.at(
            key,
            Names.quote(key)
                + " reads as a key without a value; "
                + (key.contains(":")
                    ? "put a space after the colon"
                    : "within {...} a comma ends a value, so quote a formula that holds one, and"
                        + " write decimals with a point"));
      }
      throw Names.unknown("key", key, known).under(key);
    }
  }

  /** Removes a key that must hold text, and returns that. */
  static String take(ObjectNode mapping, String key, String cure) {
    requirePresent(mapping, key, cure);
    return InvalidInputException.within(key, () -> text(mapping.remove(key), "a name"));
  }

  /** A missing key may be there in another spelling. */
  static void requirePresent(ObjectNode mapping, String key, String cure) {
    if (!mapping.has(key)) {
      for (Map.Entry<String, JsonNode> entry : mapping.properties()) {
        if (entry.getKey().length() > 2
            && Names.nearest(entry.getKey(), List.of(key)).isPresent()) {
          throw InvalidInputException.at(
              entry.getKey(),
              "the key '"
                  + key
                  + "' is missing; for "
                  + Names.quote(entry.getKey())
                  + ", did you mean '"
                  + key
                  + "'?");
        }
      }
      throw new InvalidInputException("the key '" + key + "' is missing; " + cure);
    }
  }

  static String text(JsonNode node, String expected) {
    if (!node.isTextual()) {
      throw mismatch(node, expected);
    }
    return node.textValue().strip();
  }

  static InvalidInputException mismatch(JsonNode node, String expected) {
    String found =
        node.isObject()
            ? "a mapping"
            : node.isArray()
                ? "a list"
                : node.isTextual() ? Names.quote(node.textValue()) : "nothing";
    return new InvalidInputException("expected " + expected + ", but found " + found);
  }
}

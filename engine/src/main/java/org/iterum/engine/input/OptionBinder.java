package org.iterum.engine.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.iterum.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Binds trees to options records with Jackson. One value stands for a list of one. */
final class OptionBinder {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE)
          .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
          .addModule(module())
          .build();

  private OptionBinder() {}

  static <O> O bind(JsonNode node, Class<O> type, Scope scope) {
    try {
      return MAPPER.readerFor(type).withAttribute(Scope.class, scope).readValue(node);
    } catch (JsonMappingException e) {
      if (e.getCause() instanceof CancellationException interrupt) {
        throw interrupt;
      }
      InvalidInputException error =
          e.getCause() instanceof InvalidInputException cause
              ? cause
              : new InvalidInputException(
                  e.getCause() instanceof IllegalArgumentException cause
                      ? String.valueOf(cause.getMessage())
                      : e.getOriginalMessage());
      for (int i = e.getPath().size() - 1; i >= 0; i--) {
        JsonMappingException.Reference step = e.getPath().get(i);
        error =
            error.under(
                step.getFieldName() != null
                    ? step.getFieldName()
                    : Integer.toString(step.getIndex()));
      }
      throw error;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SimpleModule module() {
    SimpleModule module = new SimpleModule();
    module.setDeserializers(
        new SimpleDeserializers() {
          @Override
          public @Nullable JsonDeserializer<?> findBeanDeserializer(
              JavaType type, DeserializationConfig config, BeanDescription bean) {
            return findEnumDeserializer(type.getRawClass(), config, bean);
          }

          @Override
          public @Nullable JsonDeserializer<?> findEnumDeserializer(
              Class<?> type, DeserializationConfig config, BeanDescription bean) {
            return ValueReaders.of(type).map(ValueDeserializer::new).orElse(null);
          }
        });
    return module.setDeserializerModifier(
        new BeanDeserializerModifier() {
          @Override
          public JsonDeserializer<?> modifyDeserializer(
              DeserializationConfig config,
              BeanDescription bean,
              JsonDeserializer<?> deserializer) {
            return bean.getBeanClass().isRecord()
                ? new RecordDeserializer(deserializer)
                : deserializer;
          }
        });
  }

  private static final class ValueDeserializer extends JsonDeserializer<Object> {
    private final ValueReaders.ValueReader reader;

    ValueDeserializer(ValueReaders.ValueReader reader) {
      this.reader = reader;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return reader.read(context.readTree(parser), (Scope) context.getAttribute(Scope.class));
    }
  }

  /** Checks the keys and fills in the defaults before Jackson builds the record. */
  private static final class RecordDeserializer extends DelegatingDeserializer {
    RecordDeserializer(JsonDeserializer<?> delegate) {
      super(delegate);
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> delegate) {
      return new RecordDeserializer(delegate);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      List<OptionSpec> options = OptionSpec.of(handledType());
      List<String> keys = options.stream().map(OptionSpec::key).toList();
      ObjectNode mapping =
          YamlKeys.of(
              context.readTree(parser), "a mapping with the keys " + String.join(", ", keys));
      YamlKeys.requireKnown(mapping, keys);
      for (OptionSpec option : options) {
        if (mapping.has(option.key())) {
          requireValues(option.key(), mapping.get(option.key()));
        } else if (option.isRequired()) {
          throw new InvalidInputException(
              "the key '"
                  + option.key()
                  + "' is missing ("
                  + option.typeName()
                  + "): "
                  + option.description());
        } else {
          option.defaultText().ifPresent(text -> mapping.put(option.key(), text));
        }
      }
      try (JsonParser tree = mapping.traverse(parser.getCodec())) {
        tree.nextToken();
        return super.deserialize(tree, context);
      }
    }

    private static void requireValues(String key, JsonNode node) {
      if (node.isNull()) {
        throw InvalidInputException.at(key, "a value is missing; give one, or remove the key");
      }
      if (node.isArray()) {
        node.forEach(entry -> requireValues(key, entry));
      }
    }
  }
}

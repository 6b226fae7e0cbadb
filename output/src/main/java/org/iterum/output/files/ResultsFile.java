package org.iterum.output.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes results.json, as set out in docs/results.md. It holds no time, so equal runs give equal
 * files.
 */
public final class ResultsFile {
  private static final int FORMAT = 1;

  private ResultsFile() {}

  /** Writes the outcomes of each run of an experiment. */
  public static void write(Study study, List<List<Outcome>> outcomes, OutputStream stream)
      throws IOException {
    try (JsonGenerator json = generator(stream)) {
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      json.writeStringField("version", Study.version());
      writeIfPresent(json, "name", study.name());
      json.writeStringField("seed", Long.toString(study.seed()));
      json.writeStringField("experiment", study.text());
      writeTexts(json, "set", study.overrides());
      json.writeArrayFieldStart("runs");
      for (int run = 0; run < outcomes.size(); run++) {
        json.writeStartObject();
        writeTexts(json, "parameters", study.points().get(run).parameters());
        json.writeArrayFieldStart("results");
        for (Outcome outcome : outcomes.get(run)) {
          write(json, outcome);
        }
        json.writeEndArray();
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** Writes one outcome, as an entry of results.json. */
  public static void write(Outcome outcome, OutputStream stream) throws IOException {
    try (JsonGenerator json = generator(stream)) {
      write(json, outcome);
      json.writeRaw('\n');
    }
  }

  private static JsonGenerator generator(OutputStream stream) throws IOException {
    return JsonFactory.builder()
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .build()
        .createGenerator(stream)
        .useDefaultPrettyPrinter();
  }

  private static void write(JsonGenerator json, Outcome outcome) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", outcome.id());
    writeIfPresent(json, "type", Optional.of(outcome.type()).filter(type -> !type.isEmpty()));
    json.writeStringField("status", outcome.status().toString());
    writeIfPresent(json, "message", Optional.ofNullable(outcome.message()));
    writeIfPresent(json, "method", Optional.ofNullable(outcome.method()));
    json.writeObjectFieldStart("values");
    for (Map.Entry<String, Outcome.Figure> value : outcome.values().entrySet()) {
      Outcome.Figure figure = value.getValue();
      json.writeObjectFieldStart(value.getKey());
      json.writeStringField("value", figure.value());
      json.writeStringField("error", figure.error());
      json.writeStringField("guarantee", figure.guarantee());
      writeIfPresent(json, "exact", Optional.ofNullable(figure.exact()));
      json.writeEndObject();
    }
    json.writeEndObject();
    writeTexts(json, "files", outcome.fileNames());
    writeTexts(json, "warnings", outcome.warnings());
    json.writeEndObject();
  }

  private static void writeIfPresent(JsonGenerator json, String key, Optional<String> text)
      throws IOException {
    if (text.isPresent()) {
      json.writeStringField(key, text.get());
    }
  }

  private static void writeTexts(JsonGenerator json, String key, List<String> texts)
      throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private static void writeTexts(JsonGenerator json, String key, Map<String, ?> values)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, ?> entry : values.entrySet()) {
      json.writeStringField(entry.getKey(), entry.getValue().toString());
    }
    json.writeEndObject();
  }
}

package org.iterum.cli.truth;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.IterumException;
import org.iterum.api.Result;
import org.iterum.engine.input.ExperimentReader;
import org.iterum.engine.input.PluginLoader;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.engine.plugins.Registry;

/** One round: it puts questions through YAML, and holds the answers against each other. */
final class Trials {
  static final Registry REGISTRY = PluginLoader.load(PluginFinder.find(List.of()));

  private static final Pattern METRIC = Pattern.compile("metric: (?:\\{name: )?([\\w-]+)");
  private static final Pattern GOAL = Pattern.compile("\\b(digits: \\d|tolerance:)");

  private final long seed;
  private final Random random;
  private final Path folder;
  private final Tally tally;

  Trials(long seed, Path folder, Tally tally) {
    this.seed = seed;
    this.folder = folder;
    this.tally = tally;
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** The source of all choices, so that a round can be repeated from its seed. */
  Random random() {
    return random;
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Saves a data file, and returns the name by which a question finds it. */
  String file(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text);
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs an analysis that must not be refused.
   *
   * @param keys its keys in YAML's flow style, as a format such as {@code "system: %s, q: %s"}
   */
  Answer ask(String type, String keys, Object... arguments) {
    Answer answer = attempt(type, keys, arguments);
    require(!answer.isRefused(), "an ordinary request must not fail", answer);
    return answer;
  }

  /** Runs an analysis that may be refused or fail, though never by an internal fault. */
  Answer attempt(String type, String keys, Object... arguments) {
    String question = "{type: " + type + ", " + keys.formatted(arguments) + "}";
    Matcher metric = METRIC.matcher(question);
    String topic = metric.find() ? metric.group(1) : type;
    Path file = folder.resolve(file("question.yaml", "analyses:\n  - " + question + "\n"));
    Context context = Context.defaults().withSeed(random.nextLong());
    try {
      Answer answer =
          new Answer(
              topic,
              question,
              ExperimentReader.read(file, Map.of(), REGISTRY)
                  .runs()
                  .get(0)
                  .steps()
                  .get(0)
                  .computation()
                  .run(context),
              false);
      require(
          !answer.isOk() || GOAL.matcher(question).find() || saysSomething(answer.result()),
          "a value without a known digit must be incomplete",
          answer);
      return answer;
    } catch (IterumException e) {
      return new Answer(
          topic,
          question,
          Result.builder().incomplete(String.valueOf(e.getMessage())).build(),
          true);
    } catch (RuntimeException e) {
      throw new AssertionError("seed " + seed + ": internal fault in " + question, e);
    }
  }

  /** A range of dimensions that comes with its upper end is exempt. */
  private static boolean saysSomething(Result result) {
    return !result.values().containsKey("value")
        || !Collections.disjoint(result.values().keySet(), List.of("upper-bound", "lower-bound"))
        || Accuracy.byDefault().judge(result.values().get("value"), "").isComplete();
  }

  /** States that two readings are the same number. A withheld one agrees with anything. */
  void agree(String relation, Reading first, Reading second) {
    tally.compare("seed " + seed + ", " + relation, first, second, false);
  }

  /** States that the first reading does not exceed the second. */
  void atMost(String relation, Reading first, Reading second) {
    tally.compare("seed " + seed + ", " + relation, first, second, true);
  }

  /** States anything else about an answer. */
  void require(boolean holds, String rule, Answer answer) {
    if (!holds) {
      tally.fault(
          "seed %d, %s: %s gave %s %s"
              .formatted(
                  seed,
                  rule,
                  answer.question(),
                  answer.result().values(),
                  answer.result().shortfall().orElse("")));
    }
  }
}

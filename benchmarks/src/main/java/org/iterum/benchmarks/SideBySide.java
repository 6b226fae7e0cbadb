package org.iterum.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times whole runs of Iterum beside other programs, and prints a Markdown table. */
@Command(
    name = "benchmarks",
    mixinStandardHelpOptions = true,
    description = "Times Iterum beside its baselines. Run it from the checkout's root.")
public final class SideBySide implements Callable<Integer> {
  @Option(
      names = "--baselines",
      paramLabel = "DIR",
      description = "The folder of the baseline programs. Without it, only Iterum is timed.")
  private @Nullable Path baselines;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Runs of each side, by turns; the median counts (default: ${DEFAULT-VALUE}).")
  private int repeats = 3;

  @Parameters(
      paramLabel = "PREFIX",
      description = "Runs only the cases whose names start like this.")
  private List<String> prefixes = new ArrayList<>();

  private SideBySide() {}

  /** Runs the cases. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SideBySide()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path scratch = Timing.prepare();
    System.out.printf(
        Locale.ROOT,
        "%d cores, %s, Java %s; medians of %d%n%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.arch"),
        Runtime.version(),
        repeats);
    System.out.println("| case | Iterum | peak memory | baseline | ratio | target |");
    System.out.println("|---|---|---|---|---|---|");
    for (Case each : Cases.all()) {
      if (prefixes.isEmpty() || prefixes.stream().anyMatch(each.name()::startsWith)) {
        System.out.println(row(each, scratch));
      }
    }
    return 0;
  }

  private String row(Case each, Path scratch) throws IOException, InterruptedException {
    String experiment = each.request().prepare(scratch);
    List<Timing> own = new ArrayList<>();
    List<Double> other = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      own.add(Timing.ofExperiment(experiment, scratch));
      if (baselines != null && each.baseline().isPresent()) {
        JsonNode value =
            new ObjectMapper()
                .readTree(scratch.resolve("results.json").toFile())
                .at("/runs/0/results/0/values/value");
        other.add(
            each.baseline()
                .get()
                .seconds(baselines, scratch, new BigDecimal(value.path("value").asText())));
      }
    }
    double seconds = median(own.stream().map(Timing::seconds).toList());
    long memory = own.stream().mapToLong(Timing::peakKibibytes).max().orElse(0) / 1024;
    String comparison =
        other.isEmpty()
            ? " | "
            : String.format(Locale.ROOT, "%.3g s | %.3g", median(other), median(other) / seconds);
    return String.format(
        Locale.ROOT,
        "| %s | %.2f s | %s | %s | %s |",
        each.name(),
        seconds,
        memory == 0 ? "" : memory + " MiB",
        comparison,
        each.target());
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}

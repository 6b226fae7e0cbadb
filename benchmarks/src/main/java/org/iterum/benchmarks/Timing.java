package org.iterum.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A finished process.
 *
 * @param peakKibibytes its largest resident size, or 0 where /proc does not tell
 */
record Timing(double seconds, long peakKibibytes, String output) {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

  /** Lets the launcher build what is stale, and returns a folder for inputs and results. */
  static Path prepare() throws IOException, InterruptedException {
    of(List.of("./iterum", "--version"), "");
    return Files.createDirectories(Path.of("benchmarks", "target", "scratch"));
  }

  static Timing ofExperiment(String experiment, Path scratch)
      throws IOException, InterruptedException {
    Path file = Files.writeString(scratch.resolve("experiment.yaml"), experiment);
    return of(
        List.of("./iterum", "run", file.toString(), "--out", scratch.toString(), "--quiet"), "");
  }

  static Timing of(List<String> command, String input) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (OutputStream stdin = process.getOutputStream()) {
      stdin.write(input.getBytes(StandardCharsets.UTF_8));
    }
    long peak = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, residentPeak(process));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(command + " ended with status " + process.exitValue());
    }
    return new Timing(
        seconds,
        peak,
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
  }

  private static long residentPeak(Process process) {
    try {
      Matcher line =
          PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
      return line.find() ? Long.parseLong(line.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  /** A timing counts only if both sides computed the same number. */
  Timing agreeingWith(BigDecimal value, BigDecimal tolerance) {
    if (new BigDecimal(output).subtract(value).abs().compareTo(tolerance) > 0) {
      throw new IllegalStateException(
          "the baseline printed " + output + ", but Iterum found " + value);
    }
    return this;
  }
}

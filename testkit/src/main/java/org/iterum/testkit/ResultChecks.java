package org.iterum.testkit;

import static org.iterum.testkit.Checks.require;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.Executor;
import org.iterum.api.Export;
import org.iterum.api.Guarantee;
import org.iterum.api.Mesh;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Raster;
import org.iterum.api.Result;
import org.iterum.api.Task;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.DynamicTest;

/** The contract of a {@link Computation}. */
final class ResultChecks {
  /** Twice a 99% interval is five standard errors, which chance exceeds once in a million. */
  static final int CONFIDENCE_SLACK = 2;

  /** A known value is evaluated to so many digits beyond those of the result. */
  private static final int SPARE_DIGITS = 20;

  private final Computation work;
  private final Context context;
  private final Supplier<Result> result;

  ResultChecks(Computation work, Context context) {
    this.work = work;
    this.context = context.withSeed(1).withThreads(1);
    result = Checks.once(() -> work.run(this.context));
  }

  Stream<DynamicTest> all(Map<String, Scalar> known) {
    return Stream.concat(
        Stream.of(
            dynamicTest("the seed alone decides the result", this::determinism),
            dynamicTest("confidence intervals of two seeds agree", this::seeds)),
        new TreeMap<>(known)
            .entrySet().stream()
                .map(
                    each ->
                        dynamicTest(
                            each.getKey() + " is " + each.getValue(),
                            () -> truth(each.getKey(), each.getValue()))));
  }

  DynamicTest agreement(Computation other) {
    return dynamicTest(
        "error bars agree between goals",
        () -> {
          Map<String, Quantity> others = other.run(context).values();
          // Exact values beside the main one may be counts of the work that was done.
          result
              .get()
              .values()
              .forEach(
                  (name, value) -> {
                    if (name.equals("value") || value.guarantee() != Guarantee.EXACT) {
                      requireAgreement(name, value, others, "another goal");
                    }
                  });
        });
  }

  private void determinism() {
    Map<String, Object> first = contents(result.get());
    Map<String, Object> second =
        contents(work.run(context.withThreads(Checks.THREADS).withExecutor(new Cluster())));
    for (String name : Stream.concat(first.keySet().stream(), second.keySet().stream()).toList()) {
      require(
          Objects.equals(first.get(name), second.get(name)),
          "%s changed when the work was run again with the same seed, on more threads and with its"
              + " tasks in another order; keep no state between runs or tasks, and derive random"
              + " streams from RandomKeys.of(context.seed(), index)",
          name);
    }
  }

  private void seeds() {
    Map<String, Quantity> values = new TreeMap<>(result.get().values());
    values.values().removeIf(value -> value.guarantee() != Guarantee.CONFIDENCE);
    if (!values.isEmpty()) {
      Map<String, Quantity> others = work.run(context.withSeed(2)).values();
      values.forEach((name, value) -> requireAgreement(name, value, others, "another seed"));
    }
  }

  private static void requireAgreement(
      String name, Quantity value, Map<String, Quantity> others, String how) {
    Quantity other = others.getOrDefault(name, value);
    require(
        meet(value, other),
        "'%s' is %s, but %s with %s; one of the errors is too small",
        name,
        value,
        other,
        how);
  }

  private void truth(String name, Scalar truth) {
    Map<String, Quantity> values = result.get().values();
    require(values.containsKey(name), "the result has no '%s', only %s", name, values.keySet());
    Quantity value = Objects.requireNonNull(values.get(name));
    require(value.hasFiniteError(), "'%s' is %s, which says nothing about %s", name, value, truth);
    int digits = Math.min(Accuracy.MAX_DIGITS, value.valueText().length() + SPARE_DIGITS);
    if (value.error().signum() > 0) {
      digits =
          Math.min(Accuracy.MAX_DIGITS, Math.max(digits, value.error().scale() + SPARE_DIGITS));
    }
    require(
        meet(value, truth.toQuantity(Accuracy.digits(digits))),
        "'%s' is %s, which misses the known %s = %s",
        name,
        value,
        truth,
        truth.doubleValue());
  }

  private static boolean meet(Quantity first, Quantity second) {
    if (!first.hasFiniteError() || !second.hasFiniteError()) {
      return true;
    }
    Quantity infinity = Quantity.infinity();
    if (Stream.of(first, second).anyMatch(each -> each.valueText().equals(infinity.valueText()))) {
      return first.valueText().equals(second.valueText());
    }
    return first.value().subtract(second.value()).abs().compareTo(reach(first).add(reach(second)))
        <= 0;
  }

  private static BigDecimal reach(Quantity value) {
    return value.guarantee() == Guarantee.CONFIDENCE
        ? value.error().multiply(BigDecimal.valueOf(CONFIDENCE_SLACK))
        : value.error();
  }

  /** Returns all that a result holds, by name and in forms that can be compared. */
  private static Map<String, Object> contents(Result result) {
    Map<String, Object> all = new TreeMap<>();
    result.values().forEach((name, value) -> all.put("the value '" + name + "'", value));
    result.tables().forEach((name, table) -> all.put("the table '" + name + "'", table));
    result.pictures().forEach((name, image) -> all.put("the picture '" + name + "'", hash(image)));
    result.plots().forEach((name, plot) -> all.put("the plot '" + name + "'", contents(plot)));
    result.views().forEach((name, mesh) -> all.put("the view '" + name + "'", hash(mesh)));
    all.put("an export", result.exports().stream().map(each -> hash(each.getValue())).toList());
    all.put("a warning or the method", List.of(result.warnings(), result.method()));
    all.put("the status", result.shortfall());
    return all;
  }

  private static Object contents(Plot plot) {
    return List.of(plot.x(), plot.y(), plot.series(), plot.image().map(ResultChecks::hash));
  }

  private static int hash(Raster image) {
    return IntStream.range(0, image.width() * image.height())
        .map(pixel -> image.rgb(pixel % image.width(), pixel / image.width()))
        .reduce(0, (hash, colour) -> 31 * hash + colour);
  }

  private static int hash(Mesh mesh) {
    double[] point = new double[3];
    int hash = mesh.faceCount();
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      mesh.vertex(vertex, point);
      hash = 31 * hash + Arrays.hashCode(point);
    }
    return hash;
  }

  private static int hash(Export export) {
    if (export instanceof Export.OfGrid heights) {
      return Arrays.deepHashCode(
          IntStream.range(0, heights.grid().rows()).mapToObj(heights.grid()::row).toArray());
    }
    return export instanceof Export.OfMesh surface ? hash(surface.mesh()) : export.hashCode();
  }

  /** Runs a copy of each task, last piece first, as the workers of a cluster may. */
  private static final class Cluster implements Executor {
    @Override
    public String name() {
      return "testkit";
    }

    @Override
    public String summary() {
      return "Serializes tasks and their values, and runs them out of order.";
    }

    @Override
    public <T extends Serializable> void execute(
        int count, Task<T> task, int threads, Consumer<? super T> merge) {
      Task<T> copy = Checks.shipped(task, "a task of Context.execute");
      List<T> values = new ArrayList<>(Checks.onThreads(count, k -> copy.run(count - 1 - k)));
      while (!values.isEmpty()) {
        merge.accept(Checks.shipped(values.remove(values.size() - 1), "the value of a task"));
      }
    }
  }
}

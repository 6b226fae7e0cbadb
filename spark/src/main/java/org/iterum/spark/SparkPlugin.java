package org.iterum.spark;

import java.util.List;
import org.iterum.api.Executor;
import org.iterum.api.Plugin;

/** Adds {@code --executor spark}. */
public final class SparkPlugin implements Plugin {
  @Override
  public List<Class<? extends Executor>> executors() {
    return List.of(SparkExecutor.class);
  }
}

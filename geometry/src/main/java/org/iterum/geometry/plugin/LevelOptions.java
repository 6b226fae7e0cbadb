package org.iterum.geometry.plugin;

import java.math.BigDecimal;
import org.iterum.api.Option;
import org.iterum.core.plugin.AccuracyOptions;
import org.jspecify.annotations.Nullable;

/** The options of a number that a curve has at each level and in the limit. */
public record LevelOptions(
    @Option(CurveAnalysis.LEVEL) @Nullable Integer level,
    @Option(Option.DIGITS) @Nullable Integer digits,
    @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance)
    implements AccuracyOptions {}

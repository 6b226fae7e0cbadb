package org.iterum.surfaces.complex;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.iterum.api.HeightGrid;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/**
 * A grid as it was given: each height is offset + scale·reading.
 *
 * @param rounded the readings as doubles; its frame is not used
 * @param written the readings by rows, the greatest y first; or none, if they are the shortest
 *     decimals of those doubles
 * @param origin the x and y of the lower left node
 * @param spacing along x and along y
 */
@Internal
public record GridReadings(
    HeightGrid rounded,
    List<List<Scalar>> written,
    Scalar scale,
    Scalar offset,
    List<Scalar> origin,
    List<Scalar> spacing) {
  /** Spacings of 1/n are recognized below this n. */
  private static final long MOST_PARTS = 1_000_000_000;

  /** Refuses a scale whose products could lose more than {@link HeightData#UNDERFLOW}. */
  public GridReadings {
    double size = Math.abs(scale.doubleValue());
    if (!scale.isZero() && !(size >= 1e-300 && size <= 1e50)) {
      throw InvalidInputException.at("scale", "scale must be from 1e-300 to 1e50 in modulus");
    }
  }

  /** Returns the decimals that a grid's doubles stand for. A spacing such as 1/3 is exact. */
  public static GridReadings of(HeightGrid grid) {
    HeightGrid.Frame frame = grid.frame();
    return new GridReadings(
        grid,
        List.of(),
        Scalar.ONE,
        Scalar.ZERO,
        List.of(Scalar.of(frame.x()), Scalar.of(frame.y())),
        List.of(simplest(frame.dx()), simplest(frame.dy())));
  }

  private static Scalar simplest(double spacing) {
    long parts = Math.round(1 / spacing);
    return parts > 0 && parts < MOST_PARTS && 1.0 / (double) parts == spacing
        ? Scalar.of(Exact.of(1, parts))
        : Scalar.of(spacing);
  }

  Scalar reading(int column, int row) {
    return written.isEmpty()
        ? Scalar.of(rounded.at(column, row))
        : written.get(written.size() - 1 - row).get(column);
  }

  List<Scalar> node(int column, int row) {
    return List.of(
        origin.get(0).add(spacing.get(0).multiply(Scalar.of(column))),
        origin.get(1).add(spacing.get(1).multiply(Scalar.of(row))),
        height(reading(column, row)));
  }

  Scalar height(Scalar reading) {
    return offset.add(scale.multiply(reading));
  }

  HeightGrid.Frame frame() {
    return new HeightGrid.Frame(
        origin.get(0).doubleValue(),
        origin.get(1).doubleValue(),
        spacing.get(0).doubleValue(),
        spacing.get(1).doubleValue());
  }

  /** The heights as doubles, converted in decimals so that 3 times 0.1 is 0.3. */
  HeightGrid heights() {
    if (scale.equals(Scalar.ONE) && offset.equals(Scalar.ZERO)) {
      return frame().equals(rounded.frame()) ? rounded : byRows(rounded::row);
    }
    BigDecimal factor = BigDecimal.valueOf(scale.doubleValue());
    BigDecimal constant = BigDecimal.valueOf(offset.doubleValue());
    return byRows(
        row ->
            Arrays.stream(rounded.row(row))
                .map(reading -> decimal(reading).multiply(factor).add(constant).doubleValue())
                .toArray());
  }

  private static BigDecimal decimal(double reading) {
    return reading == (int) reading
        ? BigDecimal.valueOf((int) reading)
        : BigDecimal.valueOf(reading);
  }

  /** The readings less a datum. */
  HeightGrid measuredFrom(Scalar datum) {
    if (datum.equals(Scalar.ZERO)) {
      return rounded;
    }
    // Files are large, and decimals are several times as quick as fractions.
    Optional<BigDecimal> level =
        datum.exact().flatMap(Exact::toDecimal).filter(unused -> written.isEmpty());
    return byRows(
        row ->
            level.isEmpty()
                ? Datum.measure(rounded.row(row), column -> reading(column, row), datum)
                : Arrays.stream(rounded.row(row))
                    .map(reading -> decimal(reading).subtract(level.get()).doubleValue())
                    .toArray());
  }

  private HeightGrid byRows(IntFunction<double[]> row) {
    return HeightGrid.wrapping(
        IntStream.range(0, rounded.rows()).parallel().mapToObj(row).toArray(double[][]::new),
        frame());
  }

  /** Whether a reading is exactly the mean of the two that lie a step before and after it. */
  boolean isStraight(int column, int row, int across, int up) {
    if (!written.isEmpty()) {
      return secondDifference(column, row, across, up).signum() == 0;
    }
    double before = rounded.at(column - across, row - up);
    double here = rounded.at(column, row);
    double after = rounded.at(column + across, row + up);
    return (before == here && here == after)
        || decimal(before).add(decimal(after)).compareTo(decimal(here).add(decimal(here))) == 0;
  }

  /** How far a reading is above that mean. */
  Scalar secondDifference(int column, int row, int across, int up) {
    return reading(column, row)
        .subtract(
            reading(column - across, row - up)
                .add(reading(column + across, row + up))
                .divide(Scalar.of(2)));
  }
}

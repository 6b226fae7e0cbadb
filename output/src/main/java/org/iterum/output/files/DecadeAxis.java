package org.iterum.output.files;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * A logarithmic axis with ticks at powers of ten and, over a short range, at round multiples of
 * them.
 */
final class DecadeAxis extends LogAxis {
  private static final int MOST_TICKS = 8;

  private final NumberFormat format;

  DecadeAxis(String label, NumberFormat format) {
    super(label);
    this.format = format;
    setSmallestValue(Double.MIN_NORMAL);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    double low = Math.log10(getLowerBound());
    double high = Math.log10(getUpperBound());
    int stride = (int) Math.ceil((high - low) / MOST_TICKS);
    double[] multiples =
        high - low > 2.5
            ? new double[] {1}
            : high - low > 0.9
                ? new double[] {1, 2, 5}
                : new double[] {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8};
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    List<NumberTick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(low); power <= high; power++) {
      for (double multiple : power % Math.max(1, stride) == 0 ? multiples : new double[0]) {
        double value = multiple * Math.pow(10, power);
        if (getRange().contains(value)) {
          ticks.add(
              new NumberTick(
                  value,
                  high - low > 2.5 ? "10" + superscript(power) : format.format(value),
                  anchor,
                  anchor,
                  0));
        }
      }
    }
    return ticks;
  }

  private static String superscript(int power) {
    return Integer.toString(power)
        .chars()
        .mapToObj(digit -> String.valueOf(digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0')))
        .collect(Collectors.joining());
  }
}

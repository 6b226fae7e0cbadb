package org.iterum.output.files;

import java.awt.Dimension;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.iterum.api.Plot;
import org.w3c.dom.Element;

/** Draws plots as SVG with Batik. Text stays text, and pictures are embedded. */
final class SvgCharts {
  /** Beyond this, a viewer would crawl, and the pixels are embedded instead. */
  private static final int MOST_MARKS = 20_000;

  private static final int POINTS_OF_A_LINE_PER_MARK = 10;

  private SvgCharts() {}

  static void write(Plot plot, BufferedImage pixels, OutputStream stream) throws IOException {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    context.setComment(null);
    context.setPrecision(2);
    context.setImageHandler(new Embedding());
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    graphics.setSVGCanvasSize(new Dimension(pixels.getWidth(), pixels.getHeight()));
    if (plot.series().stream()
            .mapToInt(
                series ->
                    series.points().size()
                        / (series.style() == Plot.Style.LINE ? POINTS_OF_A_LINE_PER_MARK : 1))
            .sum()
        > MOST_MARKS) {
      graphics.drawImage(pixels, 0, 0, null);
    } else {
      Charts.paint(plot, graphics, new Rectangle(pixels.getWidth(), pixels.getHeight()));
    }
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + pixels.getWidth() + " " + pixels.getHeight());
    StringWriter text = new StringWriter();
    graphics.stream(root, text, false, true);
    MeshFiles.text(
        text.toString()
            .replaceFirst("(?s)<!DOCTYPE[^>]*>\\s*", "")
            .replace("font-family=\"'Dialog'\"", "font-family=\"sans-serif\""),
        stream);
  }

  private static final class Embedding extends DefaultImageHandler {
    @Override
    protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      try {
        ResultFiles.png((BufferedImage) image).writeTo(png);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      element.setAttributeNS(
          XLINK_NAMESPACE_URI,
          "xlink:href",
          "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray()));
    }
  }
}

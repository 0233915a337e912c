package dev.dashpot.cli.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import dev.dashpot.cli.console.Text;
import dev.dashpot.io.OutputFile;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * Something drawn on white, which is saved in the format that the file's name ends in.
 *
 * @param pixels for each unit of layout, in PNG
 */
record Picture(String title, int width, int height, double pixels, Consumer<Graphics2D> painter) {
  /** Points on paper for each unit of layout. A font of 12 units is then 7.3 points. */
  private static final double POINTS = 0.61;

  /** Decimals of a unit, which is finer than any printer. */
  private static final int SVG_PRECISION = 2;

  private static final String SVG = "http://www.w3.org/2000/svg";

  /** Anything that measures or draws text. */
  interface Drawing {
    void run() throws IOException;
  }

  static void withFonts(Path file, Drawing drawing) throws IOException {
    System.setProperty("java.awt.headless", "true");
    try {
      drawing.run();
    } catch (LinkageError | InternalError | AWTError broken) {
      throw new IOException(
          file
              + ": this Java cannot draw text ("
              + broken
              + "). Install a font and fontconfig, or a JDK that is not headless.",
          broken);
    }
  }

  void save(Path file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    switch (ChartFormat.of(file)) {
      case PNG -> writePng(bytes);
      case SVG -> writeSvg(bytes);
      case PDF -> writePdf(bytes);
    }
    OutputFile.write(file, bytes::writeTo);
  }

  private void paint(Graphics2D page, double scale) {
    Graphics2D scaled = (Graphics2D) page.create();
    scaled.scale(scale, scale);
    scaled.setColor(Color.WHITE);
    scaled.fillRect(0, 0, width, height);
    scaled.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    painter.accept(scaled);
    scaled.dispose();
  }

  private void writePng(OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(
            (int) (width * pixels), (int) (height * pixels), BufferedImage.TYPE_INT_RGB);
    paint(image.createGraphics(), pixels);
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  private void writeSvg(OutputStream out) throws IOException {
    Document document;
    try {
      document =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .getDOMImplementation()
              .createDocument(SVG, "svg", null);
    } catch (ParserConfigurationException missing) {
      throw new IOException("this Java cannot write XML", missing);
    }
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setPrecision(SVG_PRECISION);
    context.setComment(null);
    SVGGraphics2D page = new SVGGraphics2D(context, false);
    paint(page, 1);
    Element root = page.getRoot();
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    root.setAttribute("width", Math.round(width * POINTS) + "pt");
    root.setAttribute("height", Math.round(height * POINTS) + "pt");
    Element name = document.createElementNS(SVG, "title");
    name.setTextContent(Text.oneLine(title));
    root.insertBefore(name, root.getFirstChild());
    // The generator's own writer names a DTD, which many readers would then try to download.
    try {
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(out));
    } catch (TransformerException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  private void writePdf(OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDRectangle size = new PDRectangle((float) (width * POINTS), (float) (height * POINTS));
      PdfBoxGraphics2D drawing = new PdfBoxGraphics2D(document, size);
      paint(drawing, POINTS);
      drawing.dispose();
      PDPage page = new PDPage(size);
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(drawing.getXFormObject());
      }
      document.getDocumentInformation().setTitle(Text.oneLine(title));
      document.save(out);
    }
  }
}

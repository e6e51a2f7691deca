package eremos.report.chart;

import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.ImageObserver;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DOMGroupManager;
import org.apache.batik.svggen.DefaultErrorHandler;
import org.apache.batik.svggen.DefaultExtensionHandler;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.DefaultStyleHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.DOMImplementation;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * Records what is drawn as SVG, with Batik. Text stays text, and is anchored as it was aligned, so that it stays in
 * place in a viewer that has other fonts.
 */
final class SvgGraphics extends SVGGraphics2D {
    private static final DOMImplementation DOM = dom();

    /** What journals ask for. They are no wider than the fonts in which Java lays the text out. */
    private static final String FONTS = "Arial, Helvetica, sans-serif";

    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");
    private static final int TEXT_MARGIN = 3;

    /** Batik's own contexts share one number format, which threads cannot. */
    private static final class Context extends SVGGeneratorContext {
        Context(Document document) {
            super(document);
            decimalFormat = new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT));
            setIDGenerator(new SVGIDGenerator());
            setExtensionHandler(new DefaultExtensionHandler());
            setImageHandler(new DefaultImageHandler());
            setStyleHandler(new DefaultStyleHandler());
            setErrorHandler(new DefaultErrorHandler());
        }
    }

    private final Rectangle textBounds = new Rectangle(0, 0, -1, -1);
    private double anchor = FigureCanvas.LEFT;

    SvgGraphics() {
        super(new Context(DOM.createDocument(SVG_NAMESPACE_URI, SVG_SVG_TAG, null)), false);
        // JFreeChart measures its labels here.
        fmg.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    }

    private static DOMImplementation dom() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Says how the text that follows is aligned, if the graphics are an SVG's. */
    static void align(Graphics2D graphics, double anchor) {
        if (graphics instanceof SvgGraphics svg) {
            svg.anchor = anchor;
        }
    }

    @Override
    public void drawString(String text, float left, float baseline) {
        if (text.isBlank()) {
            return;
        }
        double width = FigureText.width(text, getFont());
        float size = getFont().getSize2D();
        Rectangle2D box = new Rectangle2D.Double(left, baseline - 0.9 * size, width, 1.15 * size);
        Rectangle covered = getTransform().createTransformedShape(box).getBounds();
        covered.grow(TEXT_MARGIN, TEXT_MARGIN);
        textBounds.add(covered);

        Element element = element(SVG_TEXT_TAG, left + anchor * width, baseline);
        if (anchor != FigureCanvas.LEFT) {
            element.setAttribute("text-anchor", anchor == FigureCanvas.RIGHT ? "end" : "middle");
        }
        element.setTextContent(xmlText(text));
        getDOMGroupManager().addElement(element, DOMGroupManager.FILL);
        element.setAttribute("font-family", FONTS);
    }

    private static String xmlText(String text) {
        return NOT_XML.matcher(text).replaceAll(" ");
    }

    /** Some viewers blur a picture that they enlarge, whatever they are told, so it is enlarged here. */
    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, @Nullable ImageObserver observer) {
        Element element = element(SVG_IMAGE_TAG, x, y);
        size(element, width, height);
        element.setAttribute("preserveAspectRatio", "none");
        element.setAttribute("image-rendering", "optimizeSpeed");
        BufferedImage enlarged = enlarged((BufferedImage) image, width, height);
        element.setAttributeNS(XLINK_NAMESPACE_URI, XLINK_HREF_QNAME, Figure.dataUrl(Figure.png(enlarged)));
        getDOMGroupManager().addElement(element, DOMGroupManager.FILL);
        return true;
    }

    /** Repeats each pixel of a picture with a palette, until there is at least one to a point. */
    private static BufferedImage enlarged(BufferedImage image, int width, int height) {
        int across = (width + image.getWidth() - 1) / image.getWidth();
        int down = (height + image.getHeight() - 1) / image.getHeight();
        var raster =
                image.getRaster().createCompatibleWritableRaster(across * image.getWidth(), down * image.getHeight());
        byte[] row = new byte[image.getWidth()];
        byte[] longer = new byte[raster.getWidth()];
        for (int y = 0; y < raster.getHeight(); y++) {
            if (y % down == 0) {
                image.getRaster().getDataElements(0, y / down, row.length, 1, row);
                for (int x = 0; x < longer.length; x++) {
                    longer[x] = row[x / across];
                }
            }
            raster.setDataElements(0, y, longer.length, 1, longer);
        }
        return new BufferedImage(image.getColorModel(), raster, false, null);
    }

    private Element element(String tag, double x, double y) {
        Element element = getDOMFactory().createElementNS(SVG_NAMESPACE_URI, tag);
        element.setAttribute("x", getGeneratorContext().doubleString(x));
        element.setAttribute("y", getGeneratorContext().doubleString(y));
        return element;
    }

    private static void size(Element element, int width, int height) {
        element.setAttribute("width", Integer.toString(width));
        element.setAttribute("height", Integer.toString(height));
    }

    /** A box, grown to hold all the text that has been drawn. */
    Rectangle withText(Rectangle box) {
        return box.union(textBounds);
    }

    /** The file that shows a box of the drawing. */
    String document(Rectangle box, String title, boolean onWhite) {
        Element root = getRoot();
        size(root, box.width, box.height);
        root.setAttribute("viewBox", box.x + " " + box.y + " " + box.width + " " + box.height);
        root.setAttribute("font-family", FONTS);
        if (onWhite) {
            Element paper = element(SVG_RECT_TAG, box.x, box.y);
            size(paper, box.width, box.height);
            paper.setAttribute("fill", "white");
            paper.setAttribute("stroke", "none");
            root.insertBefore(paper, root.getFirstChild());
        }
        Element heading = getDOMFactory().createElementNS(SVG_NAMESPACE_URI, SVG_TITLE_TAG);
        heading.setTextContent(xmlText(title));
        root.insertBefore(heading, root.getFirstChild());
        StringWriter out = new StringWriter();
        try {
            stream(root, out, false, false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Batik begins with a document type, which XML parsers would fetch from the web, and indents deeply.
        String text = out.toString();
        return text.substring(text.indexOf("<svg"))
                        .replaceAll("\\R\\s*(/?>)", "$1")
                        .replace("/><", "/>\n<")
                        .replace("</text><", "</text>\n<")
                        .strip()
                + "\n";
    }
}

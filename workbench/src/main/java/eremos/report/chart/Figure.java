package eremos.report.chart;

import eremos.study.folder.ResultFolder;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A finished picture for a report, as PNG and as SVG, with its title, its caption and its numbers.
 *
 * @param name the name of its files under figures/, without the extension
 */
public record Figure(String name, String title, String caption, byte[] png, String svg, String csv) {
    public static final String FOLDER = "figures/";

    /** A picture that is not yet painted. Its size is in points, and it grows to hold any text that reaches beyond that. */
    public record Drawing(int width, int height, Consumer<FigureCanvas> painter) {
        /** As an SVG of exactly this size with no background, for a page to embed. */
        public String dataUrl() {
            SvgGraphics graphics = new SvgGraphics();
            painter.accept(FigureCanvas.on(graphics));
            String svg = graphics.document(new Rectangle(width, height), "", false);
            return "data:image/svg+xml;base64,"
                    + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Paints a drawing in both forms. */
    public static Figure of(String name, String title, String caption, Drawing drawing, FigureTable numbers) {
        SvgGraphics vectors = new SvgGraphics();
        drawing.painter().accept(FigureCanvas.on(vectors));
        Rectangle box = vectors.withText(new Rectangle(drawing.width(), drawing.height()));
        byte[] png = FigureStyle.paint(
                box.width,
                box.height,
                pixels -> drawing.painter().accept(FigureCanvas.on(pixels).at(-box.x, -box.y)));
        return new Figure(name, title, caption, png, vectors.document(box, title, true), numbers.text());
    }

    /** The files of the figures that have these names. */
    public static List<String> files(Collection<String> names) {
        return names.stream()
                .flatMap(name -> Stream.of("png", "svg", "csv").map(extension -> file(name, extension)))
                .toList();
    }

    public static String file(String name, String extension) {
        return FOLDER + name + "." + extension;
    }

    public Figure withPrefix(String prefix) {
        return new Figure(prefix + name, title, caption, png, svg, csv);
    }

    /** Writes figures into a folder of results. */
    public static void write(List<Figure> figures, ResultFolder folder) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (Figure figure : figures) {
            files.put(file(figure.name, "png"), figure.png);
            files.put(file(figure.name, "svg"), figure.svg.getBytes(StandardCharsets.UTF_8));
            files.put(file(figure.name, "csv"), figure.csv.getBytes(StandardCharsets.UTF_8));
        }
        folder.write(files);
    }

    public static byte[] png(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static String dataUrl(byte[] png) {
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
    }
}

package eremos.report.chart;

import eremos.study.folder.ResultFolder;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A finished picture for a report, as PNG, with its title and caption.
 *
 * @param name its file's name under figures/, without the extension
 */
public record Figure(String name, String title, String caption, byte[] png) {
    public static final String FOLDER = "figures/";

    /** The files of the figures that have these names. */
    public static List<String> files(Collection<String> names) {
        return names.stream().map(Figure::file).toList();
    }

    public static String file(String name) {
        return FOLDER + name + ".png";
    }

    /** Writes figures into a folder of results, each with {@code prefix} before its name. */
    public static void write(List<Figure> figures, String prefix, ResultFolder folder) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        figures.forEach(figure -> files.put(file(prefix + figure.name()), figure.png()));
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

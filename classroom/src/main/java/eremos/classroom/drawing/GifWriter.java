package eremos.classroom.drawing;

import com.formdev.flatlaf.util.ColorFunctions;
import eremos.classroom.playback.FutureProgress;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.YearMaps;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;

/** Writes the maps of the years so far as an animated GIF that loops. */
public final class GifWriter {
    private static final int MOST_FRAMES = 150;
    private static final int RAMP_COLOURS = 150;
    private static final String FORMAT = "javax_imageio_gif_image_1.0";

    private final IndexColorModel palette;
    private final Map<Integer, Integer> nearest = new HashMap<>();

    private GifWriter(ViewData view, int layer) {
        IntStream land = LayerColours.of(view, layer).samples(RAMP_COLOURS).mapToInt(Color::getRGB);
        // Text and marks are these, shaded into white at their edges.
        IntStream inks = Stream.of(DrawingStyle.INK, DrawingStyle.ACTUAL, DrawingStyle.WHAT_IF, MapOverlays.PEOPLE)
                .flatMapToInt(ink -> IntStream.rangeClosed(0, 20)
                        .map(i -> ColorFunctions.tint(ink, i / 20f).getRGB()));
        int[] colours = IntStream.concat(land, inks).distinct().toArray();
        palette = new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
    }

    public static void write(ViewData view, MapPortrayal.Choice choice, Path file, DoubleConsumer progress)
            throws IOException {
        List<ViewData> years = years(view);
        GifWriter gif = new GifWriter(view, choice.layer());
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream out = new FileImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int i = 0; i < years.size(); i++) {
                BufferedImage image = gif.indexed(ViewImages.maps(years.get(i), choice, 1));
                writer.writeToSequence(
                        new IIOImage(image, null, timing(writer, image, i == 0, i == years.size() - 1)), null);
                progress.accept((i + 1.0) / years.size());
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
    }

    /** The years that every future has cached, up to the one shown. */
    static List<ViewData> years(ViewData view) {
        List<ViewData> all = new ArrayList<>();
        for (YearMaps maps : view.actual().keptMaps()) {
            List<FutureProgress> runs = view.runs().stream()
                    .flatMap(run -> run.keptMaps().stream()
                            .filter(other -> other.frame() == maps.frame()
                                    && view.opened().timeOf(other.frame()) < view.time())
                            .map(run::showing))
                    .toList();
            if (runs.size() == view.runs().size()) {
                all.add(new ViewData(view.request(), runs, true, null));
            }
        }
        // The year shown is the last frame.
        int fewest = 1 + (all.size() - 1) / (MOST_FRAMES - 1);
        // Frames that are more than a season apart would jump between seasons, so they are whole years apart.
        int perYear = view.opened().framesPerYear();
        int stride = 4 * fewest > perYear ? (fewest + perYear - 1) / perYear * perYear : fewest;
        Stream<ViewData> earlier =
                IntStream.range(0, all.size()).filter(i -> i % stride == 0).mapToObj(all::get);
        return Stream.concat(earlier, Stream.of(view)).toList();
    }

    /** One palette for all frames, without dithering, keeps still ground from flickering. */
    private BufferedImage indexed(BufferedImage image) {
        int width = image.getWidth();
        int height = image.getHeight();
        int[] pixels = image.getRGB(0, 0, width, height, null, 0, width);
        Arrays.setAll(pixels, i -> nearest.computeIfAbsent(pixels[i], this::paletteIndex));
        BufferedImage result = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, palette);
        result.getRaster().setPixels(0, 0, width, height, pixels);
        return result;
    }

    private int paletteIndex(int rgb) {
        return Byte.toUnsignedInt(((byte[]) palette.getDataElements(rgb, null))[0]);
    }

    private static IIOMetadata timing(ImageWriter writer, BufferedImage image, boolean first, boolean last)
            throws IOException {
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        IIOMetadataNode root = new IIOMetadataNode(FORMAT);
        IIOMetadataNode control = new IIOMetadataNode("GraphicControlExtension");
        control.setAttribute("disposalMethod", "none");
        control.setAttribute("userInputFlag", "FALSE");
        control.setAttribute("transparentColorFlag", "FALSE");
        control.setAttribute("transparentColorIndex", "0");
        control.setAttribute("delayTime", last ? "200" : "12");
        root.appendChild(control);
        if (first) {
            IIOMetadataNode loop = new IIOMetadataNode("ApplicationExtension");
            loop.setAttribute("applicationID", "NETSCAPE");
            loop.setAttribute("authenticationCode", "2.0");
            loop.setUserObject(new byte[] {1, 0, 0});
            root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
        }
        metadata.mergeTree(FORMAT, root);
        return metadata;
    }
}

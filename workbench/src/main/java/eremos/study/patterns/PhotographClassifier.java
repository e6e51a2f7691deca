package eremos.study.patterns;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.land.indicators.BiomassMap;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** Classifies an aerial picture into plants and bare ground, by brightness. */
final class PhotographClassifier {
    private static final int LIMIT_MEGABYTES = 256;
    private static final long MOST_PIXELS = 50_000_000;
    private static final int WHITE = 255;

    private PhotographClassifier() {}

    /** The threshold is a brightness from 0 to 255, or null for Otsu's. */
    static ObservedMap read(InputFile source, boolean lightPlants, @Nullable Double threshold) {
        BufferedImage image = decode(source);
        BiomassMap brightness = BiomassMap.inCells(image.getWidth(), image.getHeight(), brightness(image));
        if (threshold != null && !(threshold >= 0 && threshold <= WHITE)) {
            throw new InputException("--threshold", "for a picture is a brightness. Give one from 0 to 255.");
        }
        double cut = threshold == null ? otsu(brightness) : threshold;
        BiomassMap light = brightness.above(cut);
        String reading = "a picture, in which plants are " + (lightPlants ? "lighter" : "darker") + " than "
                + Numbers.rounded(cut, 4) + " of 255 (--plants and --threshold change that)";
        return new ObservedMap(lightPlants ? light : light.opposite(), false, 0, true, reading);
    }

    /** Whether a TIFF is a photograph, with a byte each for red, green and blue, and not a map of values. */
    static boolean isInColour(InputFile source) {
        try (InputStream bytes = source.open();
                ImageInputStream stream = new MemoryCacheImageInputStream(bytes)) {
            ImageTypeSpecifier type = reader(source, stream).getRawImageType(0);
            return type.getNumBands() >= 3
                    && type.getBitsPerBand(0) == Byte.SIZE
                    && type.getColorModel().getNumColorComponents() == 3;
        } catch (IOException | RuntimeException e) {
            // The reader of rasters will say what is wrong with it.
            return false;
        }
    }

    private static ImageReader reader(InputFile source, ImageInputStream stream) {
        Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
        if (!readers.hasNext()) {
            throw new InputException(source, "is not a picture that Java can read. Save it as PNG or JPEG.");
        }
        ImageReader reader = readers.next();
        reader.setInput(stream);
        return reader;
    }

    private static BufferedImage decode(InputFile source) {
        try (ImageInputStream stream =
                new MemoryCacheImageInputStream(new ByteArrayInputStream(source.bytes(LIMIT_MEGABYTES)))) {
            ImageReader reader = reader(source, stream);
            if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
                throw new InputException(source, "has over " + Numbers.grouped(MOST_PIXELS) + " pixels. Crop it.");
            }
            // A JPEG that breaks off is filled with grey, and only a warning tells of it.
            reader.addIIOReadWarningListener((from, warning) -> {
                if (warning.contains("Truncated") || warning.contains("remature end")) {
                    throw new InputException(source, "breaks off before the picture's end. Copy it again.");
                }
            });
            return reader.read(0);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(source, "is a damaged picture (" + e.getMessage() + "). Save it again as PNG.");
        }
    }

    /** The luma of ITU-R 601, from 0 to 255. Transparent pixels have no data. */
    private static double[] brightness(BufferedImage image) {
        ColorModel colours = image.getColorModel();
        // Java takes grey for linear light, and would brighten it on the way to RGB.
        boolean grey = colours.getNumColorComponents() == 1 && !(colours instanceof IndexColorModel);
        double scale = WHITE / (Math.scalb(1.0, colours.getComponentSize(0)) - 1);
        double[] values = new double[image.getWidth() * image.getHeight()];
        Arrays.setAll(values, pixel -> {
            int x = pixel % image.getWidth();
            int y = pixel / image.getWidth();
            int rgb = image.getRGB(x, y);
            double luma = 0.299 * (rgb >> 16 & WHITE) + 0.587 * (rgb >> 8 & WHITE) + 0.114 * (rgb & WHITE);
            return rgb >>> 24 == 0
                    ? Double.NaN
                    : Math.rint(grey ? scale * image.getRaster().getSample(x, y, 0) : luma);
        });
        return values;
    }

    /** The cut that leaves the most variance between its two classes; mid-grey for a picture of one shade. */
    private static double otsu(BiomassMap brightness) {
        double[] counts = new double[WHITE + 1];
        brightness.known().forEach(level -> counts[(int) level]++);
        double all = Arrays.stream(counts).sum();
        double total = brightness.known().sum();
        double below = 0;
        double sum = 0;
        double best = 0;
        double first = WHITE / 2.0;
        double last = first;
        for (int level = 0; level < WHITE; level++) {
            below += counts[level];
            sum += level * counts[level];
            double gap = sum / below - (total - sum) / (all - below);
            double between = below * (all - below) * gap * gap;
            if (between >= best) {
                last = level + 0.5;
                first = between > best ? last : first;
                best = between;
            }
        }
        return (first + last) / 2;
    }
}

package eremos.formats.raster;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.formats.file.Origin;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mil.nga.tiff.FieldTagType;

/** Reads one band of a GeoTIFF. As in GDAL, its .aux.xml overrides its tags, except for the scale and offset, and the tags override its world file. */
final class GeoTiffReader {
    /** The NewSubfileType of a mask at full resolution. */
    private static final int MASK = 4;

    private static final int MOST_BANDS_LISTED = 12;

    private final Origin origin;
    private final SideFiles sides;
    private final AuxiliaryFile auxiliary;
    private final List<TiffDirectory> directories;
    private final TiffDirectory tags;
    private final TiffImage image;
    private final String metadata;

    private GeoTiffReader(SideFiles sides, AuxiliaryFile auxiliary, List<TiffDirectory> directories)
            throws IOException {
        this.sides = sides;
        this.auxiliary = auxiliary;
        this.directories = directories;
        origin = Origin.of(sides.raster());
        tags = directories.get(0);
        image = new TiffImage(tags, origin);
        metadata = tags.text(FieldTagType.GDAL_METADATA);
    }

    private interface Reading<T> {
        T from(List<TiffDirectory> directories) throws IOException;
    }

    static Raster read(SideFiles sides, AuxiliaryFile auxiliary, RasterChoices choices) {
        return open(sides.raster(), directories -> new GeoTiffReader(sides, auxiliary, directories).raster(choices));
    }

    private static <T> T open(InputFile source, Reading<T> reading) {
        try (SeekableByteChannel file = new RasterBytes(source).open()) {
            return reading.from(TiffDirectory.all(file));
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The decompressors report bad data with unchecked exceptions.
            String why = e instanceof EOFException ? "it ends too soon" : e.getMessage();
            throw Origin.of(source)
                    .error("is damaged (" + why + "). Copy or download it again. If GDAL can read it, write it"
                            + " anew, as with: " + TiffImage.REWRITE);
        }
    }

    /** Takes out of a band's values the pixels that the .msk file beside a raster marks, if there is one. */
    static void applyMaskFile(SideFiles sides, int band, int columns, double[] values) {
        sides.mask()
                .ifPresent(
                        file -> open(file, masks -> applyMask(masks.get(0), Origin.of(file), band, columns, values)));
    }

    private static double[] applyMask(TiffDirectory tags, Origin origin, int band, int columns, double[] values)
            throws IOException {
        TiffImage mask = new TiffImage(tags, origin);
        if (mask.columns != columns || mask.rows != values.length / columns || (mask.bands > 1 && mask.bands < band)) {
            throw origin.error(
                    "has a mask of another size than the raster's. If it is left from another raster, remove it.");
        }
        return hide(mask.read(mask.bands == 1 ? 0 : band - 1, 0), values);
    }

    private static double[] hide(double[] mask, double[] values) {
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = mask[cell] == 0 ? Double.NaN : values[cell];
        }
        return values;
    }

    private Raster raster(RasterChoices choices) throws IOException {
        int band = band(choices.band());
        GeoKeys keys = new GeoKeys(
                tags.numbers(FieldTagType.GeoKeyDirectory),
                tags.numbers(FieldTagType.GeoDoubleParams),
                tags.text(FieldTagType.GeoAsciiParams));
        Optional<GeoTransform> transform = transform(keys);
        Georeference place = transform
                .map(at -> keys.locate(at.place(image.columns, image.rows, origin)))
                .orElse(null);
        double[] values = values(band, choices.missing());
        if (transform.filter(GeoTransform::isSouthUp).isPresent()) {
            reverseRows(values);
        }
        return new Raster(image.columns, image.rows, values, place);
    }

    private int band(int chosen) throws IOException {
        int maps = hasAlpha() ? image.bands - 1 : image.bands;
        if (chosen > image.bands || (chosen == 0 && maps > 1)) {
            String names = IntStream.rangeClosed(1, Math.min(image.bands, MOST_BANDS_LISTED))
                    .mapToObj(band -> auxiliary
                            .ofBand(band, "Description")
                            .or(() -> item(band, "description"))
                            .map(name -> band + " is " + name))
                    .flatMap(Optional::stream)
                    .collect(Collectors.joining(", "));
            throw RasterReader.bandNeeded(sides.raster(), image.bands, names, chosen);
        }
        return Math.max(1, chosen);
    }

    /** Whether the last band says how opaque the others are. */
    private boolean hasAlpha() throws IOException {
        double[] extra = tags.numbers(FieldTagType.ExtraSamples);
        boolean tagged = extra.length > 0 && extra[extra.length - 1] != 0;
        Optional<String> meaning =
                auxiliary.ofBand(image.bands, "ColorInterp").or(() -> item(image.bands, "colorinterp"));
        return image.bands > 1 && meaning.map("Alpha"::equalsIgnoreCase).orElse(tagged);
    }

    private double[] values(int band, double missing) throws IOException {
        String tagged = tags.text(FieldTagType.GDAL_NODATA);
        double code = auxiliary.noData(band).orElse(NoData.parse(tagged));
        double[] values = image.read(band - 1, tagged.isEmpty() ? 0 : NoData.parse(tagged));
        boolean integers = image.samples.areIntegers();
        Packing.of(item(band, "scale"), item(band, "offset"), origin)
                .or(() -> auxiliary.packing(band))
                .orElse(Packing.NONE)
                .unpack(values, new NoData(code, integers), new NoData(missing, integers));
        if (band < image.bands && hasAlpha()) {
            hide(image.read(image.bands - 1, 0), values);
        }
        for (TiffDirectory other : directories.subList(1, directories.size())) {
            if (other.whole(FieldTagType.NewSubfileType, 0) == MASK) {
                return applyMask(other, origin, band, image.columns, values);
            }
        }
        applyMaskFile(sides, band, image.columns, values);
        return values;
    }

    /** GDAL keeps what TIFF has no tag for, such as a band's scale, in a list of items. Its samples count from 0. */
    private Optional<String> item(int band, String role) {
        return Pattern.compile(
                        "<Item(?=[^>]* sample=\"" + (band - 1) + "\")(?=[^>]* role=\"" + role + "\")[^>]*>([^<]+)<")
                .matcher(metadata)
                .results()
                .map(item -> item.group(1))
                .findFirst();
    }

    private Optional<GeoTransform> transform(GeoKeys keys) throws IOException {
        Optional<GeoTransform> noted = auxiliary.transform();
        if (noted.isPresent()) {
            return noted;
        }
        Optional<GeoTransform> found = taggedTransform()
                .map(tagged -> keys.pixelIsPoint() ? tagged.fromCentre() : tagged)
                .or(() -> sides.world().map(GeoTransform::ofWorldFile));
        if (auxiliary.hasControlPoints() || (found.isEmpty() && tags.numbers(FieldTagType.ModelTiepoint).length > 6)) {
            throw GeoTransform.controlPoints(origin);
        }
        return found;
    }

    private Optional<GeoTransform> taggedTransform() throws IOException {
        double[] scale = tags.numbers(FieldTagType.ModelPixelScale);
        double[] tie = tags.numbers(FieldTagType.ModelTiepoint);
        double[] matrix = tags.numbers(FieldTagType.ModelTransformation);
        if (scale.length >= 2 && tie.length >= 6) {
            if (scale[1] < 0) {
                throw origin.error(
                        "has a negative pixel height, which GDAL reads as north up and the GeoTIFF standard as south"
                                + " up. If QGIS shows it the right way up, write it anew with: gdal_translate old.tif new.tif."
                                + " If not, add: --config GTIFF_HONOUR_NEGATIVE_SCALEY YES");
            }
            return Optional.of(new GeoTransform(
                    tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]));
        }
        return matrix.length == 16
                ? Optional.of(new GeoTransform(matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]))
                : Optional.empty();
    }

    private void reverseRows(double[] values) {
        double[] row = new double[image.columns];
        for (int top = 0; top < image.rows / 2; top++) {
            int bottom = image.rows - 1 - top;
            System.arraycopy(values, top * row.length, row, 0, row.length);
            System.arraycopy(values, bottom * row.length, values, top * row.length, row.length);
            System.arraycopy(row, 0, values, bottom * row.length, row.length);
        }
    }
}

package eremos.formats.raster;

import eremos.common.input.InputException;
import eremos.formats.file.Origin;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import mil.nga.tiff.FieldTagType;
import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;

/** The pixels of one image in a TIFF. They are decoded a row of a block at a time, where a block is a strip or a tile. */
final class TiffImage {
    static final String REWRITE = "gdal_translate -ot Float64 -co COMPRESS=DEFLATE old.tif new.tif";

    /** Colours that GDAL turns into red, green and blue, so that its bands are not the stored ones. */
    private static final Map<Integer, String> CONVERTED_COLOURS = Map.of(5, "CMYK", 6, "YCbCr", 8, "CIELAB");

    private static final int LONGEST_ROW_BYTES = 64 << 20;

    final int columns;
    final int rows;
    final int bands;
    final TiffSamples samples;
    private final TiffDirectory tags;
    private final TiffCompression compression;
    private final int blockColumns;
    private final int blockRows;
    private final int blocksAcross;
    private final int blocksInBand;
    private final double[] offsets;
    private final double[] lengths;

    TiffImage(TiffDirectory tags, Origin origin) throws IOException {
        this.tags = tags;
        columns = tags.whole(FieldTagType.ImageWidth, 0);
        rows = tags.whole(FieldTagType.ImageLength, 0);
        bands = tags.whole(FieldTagType.SamplesPerPixel, 1);
        boolean tiled = tags.has(FieldTagType.TileWidth);
        blockColumns = tags.whole(FieldTagType.TileWidth, columns);
        blockRows = Math.min(rows, tags.whole(tiled ? FieldTagType.TileLength : FieldTagType.RowsPerStrip, rows));
        if (columns < 1 || bands < 1 || bands > 65_535 || blockColumns < 1 || blockRows < 1) {
            throw new IOException("its size is missing or impossible");
        }
        RasterReader.requireFits(origin, columns, rows);
        compression = TiffCompression.of(tags.whole(FieldTagType.Compression, 1), origin);
        boolean planar = tags.whole(FieldTagType.PlanarConfiguration, 1) == 2;
        samples = TiffSamples.of(tags, compression.takesPredictor(), planar ? 1 : bands, origin);
        String colours = CONVERTED_COLOURS.get(tags.whole(FieldTagType.PhotometricInterpretation, 1));
        if (colours != null) {
            throw unread(origin, "holds " + colours + " colours");
        }
        if (tags.whole(FieldTagType.FillOrder, 1) != 1) {
            throw unread(origin, "stores the bits of each byte in reverse");
        }
        if (samples.rowBytes(blockColumns) > LONGEST_ROW_BYTES) {
            throw unread(origin, "has rows of over " + (LONGEST_ROW_BYTES >> 20) + " MB");
        }
        blocksAcross = (columns - 1) / blockColumns + 1;
        blocksInBand = blocksAcross * ((rows - 1) / blockRows + 1);
        boolean tileTags = tags.has(FieldTagType.TileOffsets);
        offsets = tags.numbers(tileTags ? FieldTagType.TileOffsets : FieldTagType.StripOffsets);
        lengths = tags.numbers(tileTags ? FieldTagType.TileByteCounts : FieldTagType.StripByteCounts);
        if (Math.min(offsets.length, lengths.length) < (long) blocksInBand * (planar ? bands : 1)) {
            throw new IOException("it lists too few strips or tiles for its size");
        }
    }

    static InputException unread(Origin origin, String what) {
        return origin.error(what + ", which Eremos does not read. Write it anew, as with: " + REWRITE);
    }

    /**
     * The stored numbers of a band, row by row.
     *
     * @param band counted from 0
     * @param absent the value in blocks that a sparse file leaves out
     */
    double[] read(int band, double absent) throws IOException {
        double[] values = new double[columns * rows];
        byte[] row = new byte[(int) samples.rowBytes(blockColumns)];
        boolean planar = samples.perPixel() < bands;
        for (int block = 0; block < blocksInBand; block++) {
            int left = block % blocksAcross * blockColumns;
            int top = block / blocksAcross * blockRows;
            int width = Math.min(blockColumns, columns - left);
            int bottom = Math.min(top + blockRows, rows);
            int index = planar ? band * blocksInBand + block : block;
            if (lengths[index] == 0) {
                for (int y = top; y < bottom; y++) {
                    Arrays.fill(values, y * columns + left, y * columns + left + width, absent);
                }
                continue;
            }
            try (InputStream bytes = open(index)) {
                for (int y = top; y < bottom; y++) {
                    if (bytes.readNBytes(row, 0, row.length) < row.length) {
                        throw new EOFException();
                    }
                    samples.decode(row, planar ? 0 : band, values, y * columns + left, width);
                }
            }
        }
        return values;
    }

    private InputStream open(int block) throws IOException {
        InputStream stored =
                new BoundedSeekableByteChannelInputStream((long) offsets[block], (long) lengths[block], tags.file);
        return compression.decode(new BufferedInputStream(stored));
    }
}

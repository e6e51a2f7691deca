package eremos.formats.raster;

import eremos.formats.crs.Crs;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TIFFImage;
import mil.nga.tiff.TiffWriter;
import mil.nga.tiff.util.TiffConstants;

/** Writes a map as a GeoTIFF of doubles, with NaN for no data. */
public final class GeoTiffWriter {
    private GeoTiffWriter() {}

    public static byte[] bytes(int columns, int rows, double[] values, Georeference place) throws IOException {
        Rasters samples = new Rasters(columns, rows, 1, FieldType.DOUBLE);
        for (int cell = 0; cell < values.length; cell++) {
            samples.setFirstPixelSample(cell % columns, cell / columns, values[cell]);
        }
        FileDirectory image = new FileDirectory();
        image.setImageWidth(columns);
        image.setImageHeight(rows);
        image.setBitsPerSample(Double.SIZE);
        image.setSamplesPerPixel(1);
        image.setSampleFormat(TiffConstants.SAMPLE_FORMAT_FLOAT);
        image.setCompression(TiffConstants.COMPRESSION_NO);
        image.setPhotometricInterpretation(TiffConstants.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO);
        image.setPlanarConfiguration(TiffConstants.PLANAR_CONFIGURATION_CHUNKY);
        image.setRowsPerStrip(Math.min(rows, samples.calculateRowsPerStrip(TiffConstants.PLANAR_CONFIGURATION_CHUNKY)));
        image.setModelPixelScale(List.of(place.dx(), place.dy(), 0.0));
        image.setModelTiepoint(List.of(0.0, 0.0, 0.0, place.west(), place.north(), 0.0));
        image.setStringEntryValue(FieldTagType.GDAL_NODATA, "nan");
        GeoKeys.write(place.crs(), image);
        image.setWriteRasters(samples);
        return TiffWriter.writeTiffToBytes(new TIFFImage(image));
    }

    /** A system that GeoTIFF's keys cannot describe goes in the side file NAME.aux.xml, which GDAL, QGIS and ArcGIS read. */
    public static Optional<String> sideFile(Crs crs) {
        String wkt = crs.wkt().replace("&", "&amp;").replace("<", "&lt;");
        String xml = "<PAMDataset><SRS>" + wkt + "</SRS></PAMDataset>\n";
        return crs.geoKeys().isEmpty() && !wkt.isEmpty() ? Optional.of(xml) : Optional.empty();
    }
}

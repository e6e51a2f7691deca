package eremos.formats.boundary;

import eremos.common.input.InputFile;
import eremos.formats.raster.SideFiles;

/** Writes the GDAL commands that messages advise for a file of boundaries. */
public final class Ogr2ogr {
    private Ogr2ogr() {}

    /** The command writes a new GeoJSON file, whose name is never that of the old one. */
    public static String command(String options, InputFile file) {
        return ("ogr2ogr " + options).strip() + " " + quoted(SideFiles.stem(file.fileName()) + "-new.geojson") + " "
                + quoted(file.fileName());
    }

    private static String quoted(String name) {
        return name.matches("[\\p{L}\\p{N}._-]+") ? name : '"' + name + '"';
    }
}

package eremos.formats.raster;

import eremos.common.text.Numbers;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;

/**
 * A coordinate reference system, as far as a file describes it.
 *
 * @param epsg its code, or 0
 * @param wkt its text from a .prj file, or empty
 */
public record Crs(int epsg, String wkt) {
    public static final Crs NONE = new Crs(0, "");

    private static final Pattern LAST_CODE = Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\", *\"?(\\d{1,6})\"?] *]\\s*$");
    private static final Pattern UTM =
            Pattern.compile("(?i)^\\w+\\[\"WGS[ _]?(?:19)?84[ _/]+UTM[ _]zone[ _](\\d{1,2})([NS])");
    private static final Pattern LAST_UNIT = Pattern.compile("(?s).*UNIT\\[\"[^\"]*\", *([0-9]+(?:\\.[0-9]+)?)");

    static Crs ofWkt(String text) {
        String wkt = text.strip();
        Matcher code = LAST_CODE.matcher(wkt);
        Matcher utm = UTM.matcher(wkt);
        if (utm.find()) {
            return new Crs((utm.group(2).equalsIgnoreCase("N") ? 32600 : 32700) + Integer.parseInt(utm.group(1)), wkt);
        }
        return new Crs(code.find() ? Integer.parseInt(code.group(1)) : 0, wkt);
    }

    /** Whether the text describes latitudes and longitudes. */
    boolean isGeographic() {
        return wkt.toUpperCase(Locale.ROOT).startsWith("GEO");
    }

    /** Whether it is projected, and if so the metres in one of its units. */
    Optional<Double> metresPerUnit() {
        Matcher unit = LAST_UNIT.matcher(wkt);
        if (wkt.toUpperCase(Locale.ROOT).startsWith("PROJ") && unit.lookingAt()) {
            return Optional.of(Double.parseDouble(unit.group(1)));
        }
        return system().filter(system -> !system.isGeographic())
                .map(system -> 1 / system.getProjection().getFromMetres());
    }

    /** Turns {x, y} into {longitude, latitude}, if the projection is a known one. */
    Optional<UnaryOperator<double[]>> toDegrees() {
        return system().filter(system -> system.getProjection().hasInverse()).map(system -> xy -> {
            ProjCoordinate degrees =
                    system.getProjection().inverseProject(new ProjCoordinate(xy[0], xy[1]), new ProjCoordinate());
            return new double[] {degrees.x, degrees.y};
        });
    }

    private Optional<CoordinateReferenceSystem> system() {
        try {
            return epsg == 0 ? Optional.empty() : Optional.of(new CRSFactory().createFromName("EPSG:" + epsg));
        } catch (Proj4jException e) {
            return Optional.empty();
        }
    }

    /** Whether both are known, and differ. */
    boolean contradicts(Crs other) {
        if (epsg != 0 && other.epsg != 0) {
            return epsg != other.epsg;
        }
        return !wkt.isEmpty() && !other.wkt.isEmpty() && !wkt.equals(other.wkt);
    }

    public boolean isKnown() {
        return epsg != 0 || !wkt.isEmpty();
    }

    /** Well-known text for GDAL and PROJ, or empty. For a bare code it wraps the code's PROJ definition. */
    public String definition() {
        return !wkt.isEmpty() ? wkt : system().map(this::wkt).orElse("");
    }

    private String wkt(CoordinateReferenceSystem system) {
        Ellipsoid shape = system.getProjection().getEllipsoid();
        double a = shape.getEquatorRadius();
        double inverseFlattening = shape.getB() == a ? 0 : a / (a - shape.getB());
        String datum = system.getParameterString().contains("+datum=WGS84") ? "WGS_1984" : "unknown";
        String globe = "DATUM[\"" + datum + "\",SPHEROID[\"unknown\"," + Numbers.exact(a) + ","
                + Numbers.rounded(inverseFlattening, 12)
                + "]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]";
        String name = "[\"EPSG:" + epsg + "\",";
        String end = ",AUTHORITY[\"EPSG\",\"" + epsg + "\"]]";
        return system.isGeographic()
                ? "GEOGCS" + name + globe + end
                : "PROJCS" + name + "GEOGCS[\"unknown\"," + globe + "],PROJECTION[\"custom_proj4\"],UNIT[\"unit\","
                        + Numbers.exact(metresPerUnit().orElse(1.0)) + "],EXTENSION[\"PROJ4\",\""
                        + system.getParameterString().strip() + "\"]" + end;
    }
}

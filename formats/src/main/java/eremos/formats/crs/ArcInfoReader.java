package eremos.formats.crs;

import static eremos.formats.crs.ProjectionParameter.EASTING;
import static eremos.formats.crs.ProjectionParameter.LATITUDE;
import static eremos.formats.crs.ProjectionParameter.LONGITUDE;
import static eremos.formats.crs.ProjectionParameter.NORTHING;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_1;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_2;
import static eremos.formats.crs.ProjectionParameter.SCALE;

import eremos.common.text.Numbers;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.locationtech.proj4j.io.Proj4FileReader;

/** Reads the .prj file of ArcInfo, which has a keyword on each line and then the projection's parameters in order. */
final class ArcInfoReader {
    private static final Map<String, Integer> DATUMS = Map.of(
            "WGS84", 4326, "WGS72", 4322, "NAD83", 4269, "NAD27", 4267, "EUR", 4230, "ED50", 4230, "GDA94", 4283);
    private static final Map<String, String> ELLIPSOIDS = Map.of(
            "WGS84", "WGS84",
            "GRS80", "GRS80",
            "GRS1980", "GRS80",
            "CLARKE1866", "clrk66",
            "CLARKE1880", "clrk80",
            "INT1909", "intl",
            "INTERNATIONAL1909", "intl",
            "KRASOVSKY", "krass",
            "BESSEL", "bessel",
            "AIRY", "airy");

    private final Map<String, String> keys = new HashMap<>();
    private final List<Double> numbers = new ArrayList<>();

    private ArcInfoReader(String text) {
        for (String line : text.toUpperCase(Locale.ROOT).lines().toList()) {
            String[] words = line.replaceFirst("/\\*.*", "").strip().split("\\s+", -1);
            if (!Double.isNaN(Numbers.parse(words[0]))) {
                numbers.add(words.length == 3 ? degrees(words) : Numbers.parse(words[0]));
            } else if (words.length > 1) {
                keys.put(words[0], words[1]);
            }
        }
    }

    static Crs read(String text) {
        ArcInfoReader file = new ArcInfoReader(text);
        String projection = file.text("PROJECTION");
        if (projection.isEmpty()) {
            return Crs.unreadable(text, "its text is neither well-known text nor an ArcInfo projection");
        }
        String name = String.join(" ", "ArcInfo", projection, file.text("FIPSZONE") + file.text("ZONE"));
        CrsDescription description = new CrsDescription(name.strip(), 0, file.isGeographic(), file.unit(), text);
        return projection.equals("UNKNOWN") ? Crs.local(description) : Crs.define(description, file::definition);
    }

    private static double degrees(String[] words) {
        double size = Math.abs(Numbers.parse(words[0]))
                + Math.abs(Numbers.parse(words[1])) / 60
                + Math.abs(Numbers.parse(words[2])) / 3600;
        return String.join("", words).contains("-") ? -size : size;
    }

    private boolean isGeographic() {
        return text("PROJECTION").equals("GEOGRAPHIC");
    }

    /** Feet are US survey feet, and a number is the units in a metre. */
    private double unit() {
        return switch (text("UNITS")) {
            case "", "METERS", "METRES", "DD" -> 1;
            case "DS" -> 1 / 3600.0;
            case "FEET" -> ProjReader.US_FOOT;
            default -> 1 / Numbers.parse(text("UNITS"));
        };
    }

    private CrsDefinition definition() {
        boolean southern = text("PROJECTION").equals("UTM") && number("YSHIFT") == 1e7;
        if (number("XSHIFT") != 0 || (number("YSHIFT") != 0 && !southern)) {
            throw new NotUnderstood("it has an Xshift or a Yshift");
        }
        int zone = (int) number("ZONE");
        return switch (text("PROJECTION")) {
            case "GEOGRAPHIC" -> CrsDefinition.geographic(datum(), unit());
            case "UTM" -> CrsDefinition.utm(southern ? -Math.abs(zone) : zone, datum(), unit());
            case "STATEPLANE" -> statePlane();
            case "ALBERS" ->
                listed(ProjectionMethod.ALBERS, PARALLEL_1, PARALLEL_2, LONGITUDE, LATITUDE, EASTING, NORTHING);
            case "LAMBERT" ->
                listed(
                        ProjectionMethod.CONFORMAL_CONIC,
                        PARALLEL_1,
                        PARALLEL_2,
                        LONGITUDE,
                        LATITUDE,
                        EASTING,
                        NORTHING);
            case "TRANSVERSE" ->
                listed(ProjectionMethod.TRANSVERSE_MERCATOR, SCALE, LONGITUDE, LATITUDE, EASTING, NORTHING);
            default -> throw NotUnderstood.projection(text("PROJECTION"));
        };
    }

    private CrsDefinition listed(ProjectionMethod method, ProjectionParameter... order) {
        if (numbers.size() != order.length) {
            throw new NotUnderstood("it lists " + numbers.size() + " parameters in place of " + order.length);
        }
        Map<ProjectionParameter, Double> parameters = new EnumMap<>(ProjectionParameter.class);
        for (int i = 0; i < order.length; i++) {
            parameters.put(order[i], numbers.get(i));
        }
        return CrsDefinition.of(method, parameters, datum(), unit());
    }

    private CrsDefinition statePlane() {
        String catalogue = text("DATUM").equals("NAD27") ? "nad27:" : "nad83:";
        String[] words = new Proj4FileReader().getParameters(catalogue + (int) number("FIPSZONE"));
        if (words == null) {
            throw new NotUnderstood("it has no known Fipszone");
        }
        CrsDefinition zone = new ProjReader(String.join(" ", words)).definition(datum());
        return CrsDefinition.of(zone.method(), zone.parameters(), zone.datum(), unit());
    }

    private Datum datum() {
        String ellipsoid = text("SPHEROID");
        return EpsgCatalogue.datum(DATUMS.getOrDefault(text("DATUM"), 0))
                .orElseGet(() -> ellipsoid.isEmpty()
                        ? Datum.WGS84
                        : new ProjReader("ellps=" + ELLIPSOIDS.getOrDefault(ellipsoid, ellipsoid)).datum());
    }

    private String text(String key) {
        return keys.getOrDefault(key, "");
    }

    private double number(String key) {
        return Numbers.parse(keys.getOrDefault(key, "0"));
    }
}

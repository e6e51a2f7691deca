package eremos.formats.crs;

import eremos.common.text.Numbers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.Registry;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.PrimeMeridian;
import org.locationtech.proj4j.units.Angle;
import org.locationtech.proj4j.units.Units;

/** Reads a PROJ definition, such as {@code +proj=utm +zone=36 +datum=WGS84}, as Proj4J's catalogues hold them. */
final class ProjReader {
    static final double US_FOOT = 1200 / 3937.0;

    private static final Map<String, ProjectionParameter> PARAMETERS = Map.ofEntries(
            Map.entry("lat_0", ProjectionParameter.LATITUDE),
            Map.entry("lon_0", ProjectionParameter.LONGITUDE),
            Map.entry("lat_1", ProjectionParameter.PARALLEL_1),
            Map.entry("lat_ts", ProjectionParameter.PARALLEL_1),
            Map.entry("lat_2", ProjectionParameter.PARALLEL_2),
            Map.entry("k", ProjectionParameter.SCALE),
            Map.entry("k_0", ProjectionParameter.SCALE),
            Map.entry("x_0", ProjectionParameter.EASTING),
            Map.entry("y_0", ProjectionParameter.NORTHING),
            Map.entry("lonc", ProjectionParameter.LONGITUDE),
            Map.entry("alpha", ProjectionParameter.AZIMUTH),
            Map.entry("gamma", ProjectionParameter.GRID_ANGLE));

    /** The keys that are read elsewhere in this class, or that say nothing of where a point lies. */
    private static final List<String> OTHER_KEYS = List.of(
            "proj zone south no_uoff axis datum ellps a b R rf towgs84 pm nadgrids units to_meter no_defs wktext type vunits geoidgrids"
                    .split(" "));

    /** The datums that PROJ knows by name, each as its ellipsoid and its shift. NAD27's is the mean for the USA. */
    private static final Map<String, String> DATUMS = Map.of(
            "NAD83", "ellps=GRS80 towgs84=0,0,0",
            "NAD27", "ellps=clrk66 towgs84=-8,160,176",
            "GGRS87", "ellps=GRS80 towgs84=-199.87,74.79,246.62",
            "OSGB36", "ellps=airy towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
            "carthage", "a=6378249.2 b=6356515 towgs84=-263,6,431",
            "hermannskogel", "ellps=bessel towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232",
            "ire65", "ellps=mod_airy towgs84=482.53,-130.596,564.557,-1.042,-0.214,-0.631,8.15",
            "nzgd49", "ellps=intl towgs84=59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993",
            "potsdam", "ellps=bessel towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7");

    private final Map<String, String> keys = new HashMap<>();

    ProjReader(String text) {
        add(text);
        add(DATUMS.getOrDefault(text("datum"), ""));
    }

    private void add(String text) {
        for (String word : text.strip().split("\\s+", -1)) {
            String[] pair = word.replaceFirst("^\\+", "").split("=", 2);
            if (!pair[0].isEmpty()) {
                keys.putIfAbsent(pair[0], pair.length == 2 ? pair[1] : "");
            }
        }
    }

    static CrsDefinition read(String text) {
        ProjReader reader = new ProjReader(text);
        return reader.definition(reader.datum());
    }

    boolean isGeographic() {
        return text("proj").equals("longlat");
    }

    double unit() {
        return switch (text("units")) {
            case "" -> keys.containsKey("to_meter") ? Numbers.parse(text("to_meter")) : 1;
            case "m" -> 1;
            case "us-ft" -> US_FOOT;
            default ->
                Arrays.stream(Units.units)
                        .filter(unit -> unit.abbreviation.equals(text("units")))
                        .mapToDouble(unit -> unit.value)
                        .findFirst()
                        .orElse(Double.NaN);
        };
    }

    CrsDefinition definition(Datum datum) {
        if (text("proj").equals("utm")) {
            int zone = (int) number("zone");
            return CrsDefinition.utm(keys.containsKey("south") ? -zone : zone, datum, unit());
        }
        ProjectionMethod method = method();
        Map<ProjectionParameter, Double> parameters = new EnumMap<>(ProjectionParameter.class);
        for (String key : keys.keySet()) {
            ProjectionParameter parameter = PARAMETERS.get(key);
            if (parameter != null) {
                parameters.put(parameter, key.startsWith("l") ? angle(key) : number(key));
            } else if (!OTHER_KEYS.contains(key)) {
                throw NotUnderstood.projection(text("proj") + " with the parameter " + key);
            }
        }
        if (text("proj").equals("somerc")) {
            parameters.put(ProjectionParameter.AZIMUTH, 90.0);
        }
        return CrsDefinition.of(method, parameters, datum, unit());
    }

    private ProjectionMethod method() {
        String name = text("proj");
        if (name.equals("tmerc") && text("axis").equals("wsu")) {
            return ProjectionMethod.SOUTH_ORIENTATED;
        }
        if (!List.of("", "enu").contains(text("axis"))) {
            throw new NotUnderstood("its axes are " + text("axis"));
        }
        if (name.equals("somerc") || name.equals("omerc")) {
            return keys.containsKey("no_uoff")
                    ? ProjectionMethod.OBLIQUE_MERCATOR_NATURAL
                    : ProjectionMethod.OBLIQUE_MERCATOR;
        }
        if (name.equals("stere") && Math.abs(angle("lat_0")) != 90) {
            throw NotUnderstood.projection("Stereographic");
        }
        return isWebMercator()
                ? ProjectionMethod.WEB_MERCATOR
                : ProjectionMethod.inProj(name)
                        .filter(found -> !name.isEmpty())
                        .orElseThrow(() -> NotUnderstood.projection(name));
    }

    private boolean isWebMercator() {
        return text("proj").equals("merc") && text("nadgrids").equals("@null");
    }

    Datum datum() {
        Datum datum = isWebMercator() || text("datum").equals("WGS84") ? Datum.WGS84 : ellipsoid();
        if (keys.containsKey("towgs84")) {
            datum = datum.shiftedBy(Arrays.stream(text("towgs84").split(","))
                    .map(Numbers::parse)
                    .toList());
        }
        ProjCoordinate meridian = new ProjCoordinate(0, 0);
        PrimeMeridian.forName(text("pm")).toGreenwich(meridian);
        return datum.withMeridian(Math.toDegrees(meridian.x));
    }

    private Datum ellipsoid() {
        if (keys.containsKey("R")) {
            return Datum.unnamed(number("R"), 0);
        }
        if (keys.containsKey("a")) {
            return keys.containsKey("rf")
                    ? Datum.unnamed(number("a"), number("rf"))
                    : Datum.ofAxes(number("a"), number(keys.containsKey("b") ? "b" : "a"));
        }
        Ellipsoid named = Optional.ofNullable(new Registry().getEllipsoid(text("ellps")))
                .orElseThrow(() -> new NotUnderstood("its ellipsoid is unknown"));
        return Datum.ofAxes(named.getA(), named.getB());
    }

    private String text(String key) {
        return keys.getOrDefault(key, "");
    }

    private double number(String key) {
        double number = Numbers.parse(text(key));
        if (Double.isNaN(number)) {
            throw new NotUnderstood("its " + key + " is not a number");
        }
        return number;
    }

    /** The catalogues of state planes write degrees and minutes, as in -111d55. */
    private double angle(String key) {
        return text(key).matches("-?\\d+d[\\d.'\"]*") ? Angle.parse(text(key)) : number(key);
    }
}

package eremos.formats.crs;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a coordinate system from well-known text: version 1 as OGC and ESRI write it, and version 2. */
final class WktReader {
    /** The longitude of Paris, and the size of a grad, both in degrees. */
    static final double PARIS = 2.33722917;

    static final double GRAD = 0.9;

    private static final int WEB_MERCATOR = 3857;
    private static final String[] UNITS = {"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"};
    private static final String[] DATUMS = {"DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF"};
    private static final Pattern UTM = Pattern.compile("wgs(?:19)?84utmzone(\\d{1,2})([ns])");

    private final Wkt system;

    /** The shift to WGS 84, where version 2 states it outside the system. */
    private List<Double> boundShift = List.of();

    private WktReader(Wkt whole) {
        Wkt part = whole;
        while (List.of("BOUNDCRS", "SOURCECRS", "COMPD_CS", "COMPOUNDCRS").contains(part.keyword())
                && !part.children().isEmpty()) {
            part.find("ABRIDGEDTRANSFORMATION").ifPresent(shift -> boundShift = shift(shift));
            part = part.children().get(0);
        }
        system = part;
    }

    static Crs read(String text) {
        try {
            return new WktReader(Wkt.parse(text)).crs(text);
        } catch (NotUnderstood e) {
            return Crs.unreadable(text, e.reason());
        }
    }

    private Crs crs(String text) {
        boolean geographic =
                system.keyword().startsWith("GEO") && !system.keyword().equals("GEOCCS");
        double unit = geographic
                ? degrees(unit(system).orElse(Math.toRadians(1)))
                : unit(system).orElse(Double.NaN);
        CrsDescription description = new CrsDescription(system.name(), system.epsg(), geographic, unit, text);
        boolean projected = system.keyword().startsWith("PROJ");
        if (projected && system.find("PROJECTION", "CONVERSION").isEmpty()) {
            Matcher utm = UTM.matcher(Wkt.plain(system.name()));
            int zone = utm.matches()
                    ? Integer.parseInt(utm.group(1)) + (utm.group(2).equals("n") ? 32_600 : 32_700)
                    : 0;
            int code = system.epsg() != 0 ? system.epsg() : zone;
            return code != 0 ? Crs.ofEpsg(code) : Crs.local(description);
        }
        if (system.keyword().matches("LOCAL_CS|ENG\\w*CRS")
                || (geographic && system.find(DATUMS).isEmpty())) {
            return Crs.local(description);
        }
        return Crs.define(description, () -> {
            if (!geographic && !projected) {
                throw new NotUnderstood("it is a " + system.keyword());
            }
            return geographic ? geographic(unit) : projected(Double.isNaN(unit) ? 1 : unit);
        });
    }

    private CrsDefinition geographic(double unit) {
        if (system.find("DERIVINGCONVERSION", "EXTENSION").isPresent()) {
            throw new NotUnderstood("its longitudes and latitudes are rotated or otherwise derived");
        }
        return CrsDefinition.of(withAxes(ProjectionMethod.GEOGRAPHIC), Map.of(), datum(system), unit);
    }

    private CrsDefinition projected(double unit) {
        Optional<Wkt> proj = system.find("EXTENSION").filter(text -> text.name().equals("PROJ4"));
        if (proj.isPresent()) {
            return ProjReader.read(proj.get().text(1));
        }
        Wkt base = system.require("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS");
        Wkt conversion = system.find("CONVERSION").orElse(system);
        Datum datum = datum(base);
        String written = conversion.require("PROJECTION", "METHOD").name();
        String name = datum.inverseFlattening() == 0 ? written.replace(" (Spherical)", "") : written;
        ProjectionMethod method =
                system.epsg() == WEB_MERCATOR ? ProjectionMethod.WEB_MERCATOR : withAxes(ProjectionMethod.named(name));
        Map<ProjectionParameter, Double> parameters = new EnumMap<>(ProjectionParameter.class);
        if (name.equals("Behrmann")) {
            parameters.put(ProjectionParameter.PARALLEL_1, 30.0);
        }
        for (Wkt stated : conversion.all("PARAMETER")) {
            double value = stated.number(1);
            Optional<ProjectionParameter> parameter = ProjectionParameter.named(stated.name());
            if (parameter.isEmpty() && value != 0) {
                throw NotUnderstood.projection(name + " with the parameter " + stated.name());
            }
            parameter.ifPresent(known -> parameters.put(known, value * factor(known, stated, base, unit)));
        }
        return CrsDefinition.of(method, parameters, datum, unit);
    }

    /** Version 2 gives each parameter a unit. Version 1 uses those of the system and of its geographic base. */
    private static double factor(ProjectionParameter parameter, Wkt stated, Wkt base, double metres) {
        if (parameter == ProjectionParameter.SCALE || parameter.isLength()) {
            return unit(stated).orElse(parameter.isLength() ? metres : 1);
        }
        return degrees(unit(stated).or(() -> unit(base)).orElse(Math.toRadians(1)));
    }

    /** The order of the axes does not matter, since rasters and shapefiles put the easting first. */
    private ProjectionMethod withAxes(ProjectionMethod method) {
        List<String> directions = system.all("AXIS").stream()
                .limit(2)
                .map(axis -> axis.text(1).toLowerCase(Locale.ROOT))
                .toList();
        boolean aboutPole = directions.stream().distinct().count() == 1;
        if (directions.isEmpty() || aboutPole || directions.containsAll(List.of("east", "north"))) {
            return method;
        }
        if (directions.equals(List.of("west", "south"))
                && (method == ProjectionMethod.TRANSVERSE_MERCATOR || method == ProjectionMethod.SOUTH_ORIENTATED)) {
            return ProjectionMethod.SOUTH_ORIENTATED;
        }
        throw new NotUnderstood("its axes point " + String.join(" and ", directions));
    }

    private Datum datum(Wkt geographic) {
        Wkt element = geographic.require(DATUMS);
        Datum stated = statedDatum(geographic, element);
        List<Double> shift = element.find("TOWGS84")
                .map(terms -> IntStream.range(0, terms.values().size())
                        .mapToObj(terms::number)
                        .toList())
                .orElse(boundShift);
        Datum known = EpsgCatalogue.datumNamed(element.name())
                .or(() -> EpsgCatalogue.datum(geographic.epsg()))
                .filter(stated::hasEllipsoidOf)
                .map(datum -> datum.withMeridian(stated.meridian()))
                .orElse(stated);
        boolean same = shift.isEmpty()
                || (known.equals(Datum.WGS84) && !known.shiftedBy(shift).isShifted());
        return same ? known : known.shiftedBy(shift);
    }

    /** The name, the ellipsoid and the prime meridian, without a shift. */
    static Datum statedDatum(Wkt geographic, Wkt element) {
        Wkt ellipsoid = element.require("SPHEROID", "ELLIPSOID");
        double radius = ellipsoid.number(1) * unit(ellipsoid).orElse(1.0);
        double meridian = geographic.find("PRIMEM").map(WktReader::meridian).orElse(0.0);
        return new Datum(element.name(), 0, radius, ellipsoid.number(2), meridian, List.of());
    }

    /** Programs disagree on whether Paris is given in degrees or in grads. */
    private static double meridian(Wkt element) {
        return element.name().equalsIgnoreCase("Paris")
                ? PARIS
                : element.number(1) * unit(element).map(WktReader::degrees).orElse(1.0);
    }

    /** The terms of a Helmert transformation. One that needs a file of corrections gives none. */
    private static List<Double> shift(Wkt transformation) {
        List<Double> terms = new ArrayList<>();
        transformation.all("PARAMETER").forEach(term -> terms.add(term.number(1)));
        if (terms.size() == Datum.SHIFT_TERMS) {
            double sign = transformation.require("METHOD").name().startsWith("Coordinate Frame") ? -1 : 1;
            terms.subList(3, 6).replaceAll(rotation -> sign * rotation);
            terms.set(6, (terms.get(6) - 1) * 1e6);
        }
        return terms;
    }

    /** The size of an element's unit, or of its first axis's, in metres or radians. */
    private static Optional<Double> unit(Wkt element) {
        return element.find(UNITS)
                .or(() -> element.find("AXIS").flatMap(axis -> axis.find(UNITS)))
                .map(unit -> unit.number(1));
    }

    /** Files round the radians in a degree, some to four digits. */
    private static double degrees(double radians) {
        double degrees = Math.toDegrees(radians);
        return Math.abs(degrees - 1) < 1e-3 ? 1 : Math.abs(degrees - GRAD) < 1e-3 ? GRAD : degrees;
    }
}

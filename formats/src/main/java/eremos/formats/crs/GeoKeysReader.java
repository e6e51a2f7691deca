package eremos.formats.crs;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a coordinate system from the keys of a GeoTIFF. */
final class GeoKeysReader {
    private static final String ESRI_TEXT = "ESRI PE String = ";
    private static final Pattern DATUM_NAME = Pattern.compile("Datum = ([^|]*)");
    private static final int GREENWICH = 8901;
    private static final int ELLIPSOID_OFFSET = 3000;
    private static final Map<Integer, Double> METRES = Map.of(
            GeoKey.METRE,
            1.0,
            9002,
            0.3048,
            9003,
            ProjReader.US_FOOT,
            9030,
            1852.0,
            9036,
            1000.0,
            9093,
            1609.344,
            9096,
            0.9144);

    /** The names of the projections that GeoTIFF has and that are not converted. */
    private static final Map<Integer, String> OTHER_METHODS = Map.of(
            13,
            "Equidistant Conic",
            14,
            "Stereographic",
            19,
            "Gnomonic",
            20,
            "Miller Cylindrical",
            21,
            "Orthographic",
            22,
            "Polyconic",
            23,
            "Robinson",
            25,
            "Van der Grinten");

    private final Map<Integer, Object> keys;

    private GeoKeysReader(Map<Integer, Object> keys) {
        this.keys = new HashMap<>(keys);
        this.keys.remove(GeoKey.RASTER_TYPE);
    }

    static Crs read(Map<Integer, Object> keys) {
        return new GeoKeysReader(keys).crs();
    }

    private Crs crs() {
        boolean projected = keys.containsKey(GeoKey.PROJECTED_CRS) || keys.containsKey(GeoKey.METHOD);
        String citation = text(GeoKey.PROJECTED_CITATION);
        int type = code(GeoKey.MODEL_TYPE);
        boolean geographic =
                type == GeoKey.GEOGRAPHIC || (!keys.containsKey(GeoKey.MODEL_TYPE) && !projected && hasDatum());
        int code = code(geographic ? GeoKey.GEOGRAPHIC_CRS : GeoKey.PROJECTED_CRS);
        if (code != 0 && Crs.ofEpsg(code).isConvertible()) {
            return geographic ? Crs.ofEpsg(code) : inStatedUnit(Crs.ofEpsg(code));
        }
        if (citation.startsWith(ESRI_TEXT)) {
            return Crs.parse(citation.substring(ESRI_TEXT.length()));
        }
        if (code != 0 && geographic) {
            // The datums that are newer than the list lie within a few metres of WGS 84.
            Datum modern = Datum.unnamed(Datum.WGS84.radius(), Datum.WGS84.inverseFlattening());
            return Crs.define(
                    new CrsDescription(name(), code, true, 1, ""),
                    () -> CrsDefinition.geographic(ellipsoid().orElse(modern), 1));
        }
        if (code != 0) {
            Crs listed = Crs.ofEpsg(code);
            double unit = metres().or(listed::metresPerUnit).orElse(1.0);
            return listed.describedAs(new CrsDescription(name(), code, false, unit, ""));
        }
        CrsDescription description =
                new CrsDescription(name(), 0, geographic, geographic ? 1 : metres().orElse(1.0), "", keys);
        if (geographic && hasDatum()) {
            return Crs.define(description, () -> CrsDefinition.geographic(datum(), 1));
        }
        if (!geographic && (code(GeoKey.METHOD) != 0 || code(GeoKey.PROJECTION) != 0)) {
            return Crs.define(description, this::projected);
        }
        return geographic || projected || type == GeoKey.PROJECTED ? Crs.local(description) : Crs.NONE;
    }

    /** A file may name a listed system and give its coordinates in another unit. */
    private Crs inStatedUnit(Crs listed) {
        double usual = listed.metresPerUnit().orElse(1.0);
        double stated = metres().orElse(usual);
        return Math.abs(stated / usual - 1) < 1e-9 ? listed : listed.withUnit(stated);
    }

    private String name() {
        String name = text(keys.containsKey(GeoKey.CITATION) ? GeoKey.CITATION : GeoKey.PROJECTED_CITATION);
        return name.replaceFirst("(?s)[|\\n].*", "").replace("PCS Name = ", "");
    }

    private Optional<Double> metres() {
        return Optional.ofNullable(METRES.get(code(GeoKey.LINEAR_UNIT))).or(() -> number(GeoKey.LINEAR_UNIT_SIZE));
    }

    private CrsDefinition projected() {
        if (code(GeoKey.LINEAR_UNIT) != 0 && metres().isEmpty()) {
            throw new NotUnderstood("its unit is EPSG:" + code(GeoKey.LINEAR_UNIT));
        }
        double unit = metres().orElse(1.0);
        int projection = code(GeoKey.PROJECTION);
        int code = code(GeoKey.METHOD);
        // EPSG numbers the UTM zones from 16001 in the north, and from 16101 in the south.
        if (code == 0 && (projection / 100 == 160 || projection / 100 == 161)) {
            return CrsDefinition.utm(projection % 100 * (projection / 100 == 160 ? 1 : -1), datum(), unit);
        }
        String other = code == 0 ? "EPSG:" + projection : OTHER_METHODS.getOrDefault(code, "number " + code);
        ProjectionMethod method = ProjectionMethod.inGeoTiff(code).orElseThrow(() -> NotUnderstood.projection(other));
        Map<ProjectionParameter, Double> parameters = new EnumMap<>(ProjectionParameter.class);
        for (ProjectionParameter parameter : ProjectionParameter.values()) {
            GeoKey.of(parameter, method).stream()
                    .flatMap(key -> number(key).stream())
                    .findFirst()
                    .ifPresent(value -> parameters.put(parameter, parameter.isLength() ? value * unit : value));
        }
        return CrsDefinition.of(method, parameters, datum(), unit);
    }

    private boolean hasDatum() {
        return code(GeoKey.GEOGRAPHIC_CRS) != 0
                || code(GeoKey.DATUM) != 0
                || code(GeoKey.ELLIPSOID) != 0
                || keys.containsKey(GeoKey.MAJOR_AXIS);
    }

    private Datum datum() {
        // Programs disagree on whether such a file's parameters are in that unit or in degrees.
        if (!List.of(0, GeoKey.DEGREE, 9122).contains(code(GeoKey.ANGULAR_UNIT))) {
            throw new NotUnderstood("its angles are not in degrees");
        }
        Optional<Datum> ellipsoid = ellipsoid();
        Matcher name = DATUM_NAME.matcher(text(GeoKey.GEOGRAPHIC_CITATION));
        Datum datum = EpsgCatalogue.datum(code(GeoKey.GEOGRAPHIC_CRS))
                .or(() -> listed(GeoKey.DATUM, EpsgCatalogue.DATUM_OFFSET))
                .or(() -> name.find() ? EpsgCatalogue.datumNamed(name.group(1)) : Optional.empty())
                .filter(named -> ellipsoid.map(named::hasEllipsoidOf).orElse(true))
                .or(() -> ellipsoid)
                .orElseThrow(() -> new NotUnderstood("its datum is unknown"));
        int meridian = code(GeoKey.MERIDIAN_CODE);
        if (meridian != 0 && meridian != GREENWICH && datum.meridian() == 0 && !keys.containsKey(GeoKey.MERIDIAN)) {
            throw new NotUnderstood("its prime meridian is EPSG:" + meridian);
        }
        datum = datum.withMeridian(number(GeoKey.MERIDIAN).orElse(datum.meridian()));
        return keys.containsKey(GeoKey.SHIFT) ? datum.shiftedBy(numbers(GeoKey.SHIFT)) : datum;
    }

    /** EPSG has a geographic system for each of its older ellipsoids, whose datum is unknown. */
    private Optional<Datum> ellipsoid() {
        return number(GeoKey.MAJOR_AXIS)
                .map(major -> number(GeoKey.INVERSE_FLATTENING)
                        .map(inverse -> Datum.unnamed(major, inverse))
                        .orElseGet(() ->
                                Datum.ofAxes(major, number(GeoKey.MINOR_AXIS).orElse(major))))
                .or(() -> listed(GeoKey.ELLIPSOID, ELLIPSOID_OFFSET));
    }

    private Optional<Datum> listed(int key, int offset) {
        int system = code(key) - offset;
        return system / 1000 == 4 ? EpsgCatalogue.datum(system) : Optional.empty();
    }

    /** A key's code, or 0 if it is absent or left to the user. */
    private int code(int key) {
        return keys.get(key) instanceof Integer code && code != GeoKey.USER_DEFINED ? code : 0;
    }

    private List<Double> numbers(int key) {
        return keys.get(key) instanceof List<?> list
                ? list.stream().map(Double.class::cast).toList()
                : List.of();
    }

    private Optional<Double> number(int key) {
        return numbers(key).stream().findFirst();
    }

    private String text(int key) {
        return keys.get(key) instanceof String text ? text : "";
    }
}

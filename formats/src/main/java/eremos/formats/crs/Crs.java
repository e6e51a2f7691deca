package eremos.formats.crs;

import eremos.common.text.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.Proj4jException;

/**
 * A coordinate reference system. It is of one of three kinds: one that {@linkplain #isConvertible can be converted}; one
 * that cannot, and has a {@link #problem} that names it; or one that gives no place on Earth, and at most a unit.
 */
public final class Crs {
    public static final Crs NONE = local(new CrsDescription("", 0, false, Double.NaN, ""));

    /** Longitude and latitude in degrees, as GeoJSON and gridded rain have them. */
    public static final Crs WGS84 =
            new Crs(new CrsDescription("WGS 84", 4326, true, 1, ""), CrsDefinition.geographic(Datum.WGS84, 1), "");

    /** What ArcGIS writes for an unknown system. */
    private static final String ESRI_UNKNOWN = "{B286C06B-0879-11D2-AACA-00C04FA33C20}";

    private static final Pattern CODE = Pattern.compile("(?i)EPSG:+(\\d{1,6})");

    private final CrsDescription description;
    private final @Nullable CrsDefinition definition;

    /** Why it cannot be converted, or empty. */
    private final String reason;

    private Crs(CrsDescription description, @Nullable CrsDefinition definition, String reason) {
        this.description = description;
        this.definition = definition;
        this.reason = reason;
    }

    public static Crs ofEpsg(int code) {
        return code == WGS84.epsg() ? WGS84 : EpsgCatalogue.system(code);
    }

    /** Reads the text of a .prj file: well-known text, an ArcInfo projection, a PROJ definition, or EPSG:CODE. */
    public static Crs parse(String content) {
        String text = content.strip();
        Matcher code = CODE.matcher(text);
        if (text.isEmpty() || text.equals(ESRI_UNKNOWN)) {
            return NONE;
        } else if (code.matches()) {
            return ofEpsg(Integer.parseInt(code.group(1)));
        } else if (text.startsWith("+")) {
            ProjReader proj = new ProjReader(text);
            return define(
                    new CrsDescription("", 0, proj.isGeographic(), proj.unit(), text), () -> ProjReader.read(text));
        }
        return Wkt.starts(text) ? WktReader.read(text) : ArcInfoReader.read(text);
    }

    /** Reads a GeoTIFF's keys, each of which holds an Integer, a List of Doubles or a String. */
    public static Crs ofGeoKeys(Map<Integer, Object> keys) {
        return GeoKeysReader.read(keys);
    }

    /** Lambert's azimuthal equal-area projection of WGS 84, in metres from this point. */
    public static Crs equalAreaAbout(double longitude, double latitude) {
        String name = "Lambert azimuthal equal-area about latitude " + Numbers.rounded(latitude, 6) + ", longitude "
                + Numbers.rounded(longitude, 6);
        Map<ProjectionParameter, Double> centre =
                Map.of(ProjectionParameter.LONGITUDE, longitude, ProjectionParameter.LATITUDE, latitude);
        return define(
                new CrsDescription(name, 0, false, 1, ""),
                () -> CrsDefinition.of(ProjectionMethod.AZIMUTHAL_EQUAL_AREA, centre, Datum.WGS84, 1));
    }

    static Crs local(CrsDescription description) {
        return new Crs(description, null, "");
    }

    static Crs unreadable(String text, String reason) {
        return new Crs(new CrsDescription("", 0, false, Double.NaN, text), null, reason);
    }

    static Crs define(CrsDescription description, Supplier<CrsDefinition> reader) {
        try {
            CrsDefinition definition = reader.get();
            if (!definition.isGeographic()) {
                Projections.of(definition);
            }
            return new Crs(description, definition, "");
        } catch (NotUnderstood e) {
            return new Crs(description, null, e.reason());
        } catch (Proj4jException e) {
            return new Crs(description, null, "its parameters describe no projection");
        }
    }

    Crs describedAs(CrsDescription other) {
        return new Crs(other, definition, reason);
    }

    Optional<CrsDefinition> definition() {
        return Optional.ofNullable(definition);
    }

    /** The same system with another unit, given in metres or, for a geographic system, in degrees. */
    public Crs withUnit(double unit) {
        CrsDescription changed = new CrsDescription(description.name(), 0, isGeographic(), unit, "");
        return new Crs(changed, definition == null ? null : definition.withUnit(unit), reason);
    }

    /** Its EPSG code, or 0. */
    public int epsg() {
        return description.epsg() != 0 || definition == null ? description.epsg() : definition.commonCode();
    }

    /** Whether it gives a place on Earth, even one that cannot be converted. */
    public boolean isKnown() {
        return definition != null || !reason.isEmpty();
    }

    public boolean isConvertible() {
        return definition != null;
    }

    /** For a system that cannot be converted, a phrase such as "X, which Eremos cannot convert, since ...". */
    public Optional<String> problem() {
        return reason.isEmpty()
                ? Optional.empty()
                : Optional.of(this + ", which Eremos cannot convert, since " + reason);
    }

    /** Whether its coordinates are longitudes and latitudes. */
    public boolean isGeographic() {
        return description.geographic();
    }

    /** The metres in one unit, if it is a unit of length. */
    public Optional<Double> metresPerUnit() {
        return isGeographic() ? Optional.empty() : unit();
    }

    /** The degrees in one unit, if it is a unit of angle. */
    public Optional<Double> degreesPerUnit() {
        return isGeographic() ? unit() : Optional.empty();
    }

    private Optional<Double> unit() {
        return Optional.of(definition == null ? description.unit() : definition.unit())
                .filter(unit -> unit > 0 && Double.isFinite(unit));
    }

    /** Whether its axes point west and south, so that a raster in it has south at the top. */
    public boolean isSouthUp() {
        return definition != null && definition.method() == ProjectionMethod.SOUTH_ORIENTATED;
    }

    /** Converts coordinates of this system into another's. Both must be {@linkplain #isConvertible convertible}. */
    public CrsTransform to(Crs target) {
        if (definition == null || target.definition == null) {
            throw new IllegalStateException("There is no conversion from " + this + " to " + target + ".");
        }
        return new CrsTransform(definition, target.definition);
    }

    /** Well-known text: that which it was read from, if any. It is empty if none can be written. */
    public String wkt() {
        if (Wkt.starts(description.text())) {
            return description.text();
        }
        return definition == null ? "" : WktWriter.write(description.name(), epsg(), definition);
    }

    /** The attributes of a grid mapping in the CF conventions, each a String, a Double or a List of Doubles. */
    public Map<String, Object> gridMapping() {
        Map<String, Object> attributes = new HashMap<>(definition == null ? Map.of() : GridMapping.of(definition));
        if (!wkt().isEmpty()) {
            attributes.put("crs_wkt", wkt());
        }
        return attributes;
    }

    /** The keys for a GeoTIFF, as {@link #ofGeoKeys} takes them. There are none if keys cannot describe it. */
    public Map<Integer, Object> geoKeys() {
        if (epsg() != 0 && epsg() < GeoKey.USER_DEFINED) {
            return GeoKeysWriter.ofCode(epsg(), isGeographic());
        }
        return definition == null ? description.geoKeys() : GeoKeysWriter.of(description.name(), definition);
    }

    /** Two are equal if they are defined alike or have one code, whatever their names and formats. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Crs that && identity().equals(that.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    private Object identity() {
        return description.epsg() != 0 && definition == null
                ? (Object) description.epsg()
                : Objects.requireNonNullElse(definition, description);
    }

    /** Its name, for messages. */
    @Override
    public String toString() {
        String name = description.name().strip();
        boolean named = !name.matches("(?i)|unknown|unnamed");
        if (epsg() != 0) {
            return named ? name + " (EPSG:" + epsg() + ")" : "EPSG:" + epsg();
        }
        if (named || definition == null) {
            return named ? name : "an unnamed system";
        }
        return "a custom system (" + definition.method().names.get(0).replace('_', ' ') + ")";
    }
}

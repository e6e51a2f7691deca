package eremos.formats.crs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;

/**
 * Looks up systems and datums in Proj4J's copy of the EPSG dataset. One of its files holds the projections and the usual
 * shift of each datum, a second the datums' names and exact ellipsoids, and a third ESRI's names for them.
 */
final class EpsgCatalogue {
    /** The older datums, which are the ones with large shifts, have the code of their geographic system plus this. */
    static final int DATUM_OFFSET = 2000;

    private static final Pattern DATUM_ROW = Pattern.compile("(6\\d{3}),(\"[^\"]*\"|[^,]*),.*,([^,]*)");
    private static final List<String> WGS84_NAMES = List.of(
            "WGS_1984", "D_WGS_1984", "WGS 84", "World Geodetic System 1984", "World Geodetic System 1984 ensemble");

    /** Proj4J's entries for these have the wrong axes, false origin, or variant of the projection. */
    private static final List<Integer> FAULTY = List.of(3167, 3973, 3974, 3975, 8044, 8045, 31_300);

    private static final Map<Integer, Crs> SYSTEMS = new ConcurrentHashMap<>();

    private EpsgCatalogue() {}

    static Crs system(int code) {
        return SYSTEMS.computeIfAbsent(code, EpsgCatalogue::lookUp);
    }

    /** The datum of the geographic system that has this code. */
    static Optional<Datum> datum(int code) {
        return code == 0
                ? Optional.empty()
                : system(code).definition().filter(CrsDefinition::isGeographic).map(CrsDefinition::datum);
    }

    static Optional<Datum> datumNamed(String name) {
        return Wkt.isAmong(name, WGS84_NAMES)
                ? Optional.of(Datum.WGS84)
                : datum(DatumNames.CODES.getOrDefault(Wkt.plain(name), 0));
    }

    private static Crs lookUp(int code) {
        String tag = "<" + code + ">";
        String[] name = {""};
        Optional<String> entry = read(
                "nad/epsg",
                lines -> lines.filter(line -> {
                            name[0] = line.startsWith("# ") ? line.substring(2) : name[0];
                            return line.startsWith(tag);
                        })
                        .findFirst());
        if (entry.isEmpty() || FAULTY.contains(code)) {
            return Crs.define(new CrsDescription("", code, false, Double.NaN, ""), () -> {
                throw new NotUnderstood("that code is not in the list of systems that Eremos has");
            });
        }
        ProjReader proj = new ProjReader(entry.get().substring(tag.length()).replace("<>", ""));
        Datum rough = proj.datum();
        Optional<Wkt> base = rough.equals(Datum.WGS84) ? Optional.empty() : geographicBase(code);
        // The listed systems that count longitudes from Paris do so in grads.
        double degrees = Math.abs(rough.meridian() - WktReader.PARIS) < 1e-4 ? WktReader.GRAD : 1;
        double unit = proj.isGeographic() ? degrees : proj.unit();
        Datum datum = base.map(geographic -> named(rough, geographic)).orElse(rough);
        return Crs.define(
                new CrsDescription(name[0], code, proj.isGeographic(), unit, ""),
                () -> proj.definition(datum).withUnit(unit));
    }

    private static Optional<Wkt> geographicBase(int code) {
        String tag = code + "=";
        return read(
                        "wkt/epsg.properties",
                        lines -> lines.filter(line -> line.startsWith(tag)).findFirst())
                .filter(line -> line.contains("GEOGCS["))
                .map(line -> Wkt.parse(line.substring(line.indexOf("GEOGCS["))));
    }

    private static Datum named(Datum rough, Wkt geographic) {
        Datum exact = WktReader.statedDatum(geographic, geographic.require("DATUM"));
        if (!exact.hasEllipsoidOf(rough)) {
            return rough;
        }
        return new Datum(
                exact.name(),
                geographic.epsg(),
                exact.radius(),
                exact.inverseFlattening(),
                rough.meridian(),
                rough.shift());
    }

    private static <T> T read(String file, Function<Stream<String>, T> search) {
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(CRSFactory.class.getResourceAsStream("/proj4/" + file)),
                StandardCharsets.UTF_8))) {
            return search.apply(reader.lines());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The code of each datum's geographic system, by EPSG's name and by ESRI's. It is read on first use. */
    private static final class DatumNames {
        static final Map<String, Integer> CODES = read("gdal_datum.csv", lines -> {
            Map<String, Integer> codes = new HashMap<>();
            lines.map(DATUM_ROW::matcher).filter(Matcher::matches).forEach(row -> {
                int code = Integer.parseInt(row.group(1)) - DATUM_OFFSET;
                Stream.of(row.group(2), row.group(3), row.group(3).replace("D_", ""))
                        .forEach(name -> codes.putIfAbsent(Wkt.plain(name), code));
            });
            codes.remove("");
            return codes;
        });
    }
}

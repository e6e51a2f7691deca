package eremos.formats.crs;

import eremos.common.text.Numbers;
import java.util.stream.Collectors;

/** Writes a coordinate system as well-known text of version 1, which every GIS reads. */
final class WktWriter {
    private WktWriter() {}

    static String write(String name, int epsg, CrsDefinition system) {
        if (system.isGeographic()) {
            return geographic(name, epsg, system.datum(), system.unit());
        }
        Datum datum = system.datum();
        StringBuilder text = new StringBuilder("PROJCS[" + quoted(name) + ",");
        // The listed systems that count from Paris do so in grads, so their codes do not fit degrees.
        int base = datum.meridian() == 0 ? datum.epsg() : 0;
        text.append(geographic(datum.equals(Datum.WGS84) ? "WGS 84" : datum.name(), base, datum, 1));
        text.append(",PROJECTION[" + quoted(system.method().names.get(0)) + "]");
        for (ProjectionParameter parameter : system.method().parameters()) {
            text.append("," + element("PARAMETER", parameter.names.get(0), system.stated(parameter)));
        }
        text.append("," + element("UNIT", unitName(system.unit()), system.unit()));
        if (system.method() == ProjectionMethod.SOUTH_ORIENTATED) {
            text.append(",AXIS[\"Westing\",WEST],AXIS[\"Southing\",SOUTH]");
        }
        return text + authority(epsg) + "]";
    }

    /** A listed datum is written without its shift, so that a GIS chooses the best one for the place. */
    private static String geographic(String name, int epsg, Datum datum, double degrees) {
        String shift = epsg != 0 || datum.shift().isEmpty()
                ? ""
                : datum.shift().stream().map(Numbers::exact).collect(Collectors.joining(",", ",TOWGS84[", "]"));
        String ellipsoid = "SPHEROID[" + quoted(datum.equals(Datum.WGS84) ? "WGS 84" : "unknown") + ","
                + Numbers.exact(datum.radius()) + "," + Numbers.exact(datum.inverseFlattening()) + "]";
        return "GEOGCS[" + quoted(name) + ",DATUM[" + quoted(datum.name()) + "," + ellipsoid + shift + "],"
                + element("PRIMEM", datum.meridian() == 0 ? "Greenwich" : "unknown", datum.meridian()) + ","
                + element("UNIT", degrees == 1 ? "degree" : "unknown", Math.toRadians(degrees)) + authority(epsg) + "]";
    }

    private static String unitName(double metres) {
        return metres == 1
                ? "metre"
                : metres == 0.3048 ? "foot" : metres == ProjReader.US_FOOT ? "US survey foot" : "unknown";
    }

    private static String element(String keyword, String name, double value) {
        return keyword + "[" + quoted(name) + "," + Numbers.exact(value) + "]";
    }

    private static String authority(int epsg) {
        return epsg == 0 ? "" : ",AUTHORITY[\"EPSG\",\"" + epsg + "\"]";
    }

    private static String quoted(String name) {
        return '"' + (name.isEmpty() ? "unknown" : name.replace('"', '\'')) + '"';
    }
}

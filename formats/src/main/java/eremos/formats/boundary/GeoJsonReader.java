package eremos.formats.boundary;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.common.text.Numbers;
import eremos.formats.crs.Crs;
import eremos.formats.file.Origin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Reads the polygons of a GeoJSON file, as in RFC 7946, and the {@code crs} member that older files have. */
final class GeoJsonReader {
    private static final JsonMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final Pattern EPSG = Pattern.compile("(?i).*EPSG.*\\D(\\d{4,6})");

    private final InputFile file;
    private final Origin origin;
    private final List<Feature> features = new ArrayList<>();

    private GeoJsonReader(InputFile file) {
        this.file = file;
        origin = Origin.of(file);
    }

    static BoundaryFile read(InputFile file) {
        return new GeoJsonReader(file).read();
    }

    private BoundaryFile read() {
        ObjectNode top = JSON.createObjectNode();
        // A tree of the whole file would take ten times its size, so features are parsed one at a time.
        try (JsonParser parser = JSON.createParser(TextDecoder.read(file, BoundaryFile.LIMIT_MEGABYTES))) {
            parser.nextToken();
            for (String member = parser.nextName(); member != null; member = parser.nextName()) {
                if (parser.nextToken() == JsonToken.START_ARRAY && member.equals("features")) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        add(JSON.readTree(parser));
                    }
                } else {
                    top.set(member, JSON.readTree(parser));
                }
            }
            if (parser.nextToken() != null) {
                throw notOneCollection("a sequence of JSON objects");
            }
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw origin.line(line)
                    .error("this is not valid JSON ("
                            + e.getOriginalMessage().lines().findFirst().orElse("")
                            + "). Download or export the file again.");
        }
        switch (text(top.path("type"))) {
            case "FeatureCollection" -> {}
            case "Feature" -> add(top);
            case "Polygon", "MultiPolygon", "GeometryCollection" ->
                add(JSON.createObjectNode().set("geometry", top));
            case "Topology" -> throw notOneCollection("TopoJSON");
            default -> throw notOneCollection("another kind of JSON");
        }
        return new BoundaryFile(origin, features, system(top.path("crs")), false, List.of());
    }

    private InputException notOneCollection(String what) {
        return origin.error(
                "is " + what + ", and not a GeoJSON FeatureCollection. Convert it with: " + Ogr2ogr.command("", file));
    }

    private Crs system(JsonNode member) {
        String name = text(member.path("properties").path("name"));
        Matcher code = EPSG.matcher(name);
        Crs crs = code.matches() ? Crs.ofEpsg(Integer.parseInt(code.group(1))) : Crs.WGS84;
        if (crs.isGeographic() && !BoundaryFile.inDegrees(features)) {
            throw origin.error("has coordinates that are not longitudes and latitudes, and names no other system."
                    + " Convert it with its system's code, as in: "
                    + Ogr2ogr.command("-s_srs EPSG:32632 -t_srs EPSG:4326", file));
        }
        return crs;
    }

    private void add(JsonNode feature) {
        Map<String, String> attributes = new LinkedHashMap<>();
        feature.path("properties")
                .properties()
                .forEach(entry -> attributes.put(entry.getKey(), text(entry.getValue())));
        if (feature.has("id")) {
            attributes.putIfAbsent("id", text(feature.path("id")));
        }
        List<Polygon> parts = new ArrayList<>();
        collect(feature.path("geometry"), parts);
        features.add(new Feature(features.size() + 1, attributes, Polygons.join(parts)));
    }

    private static String text(JsonNode value) {
        if (value.isNumber()) {
            return value.isIntegralNumber() ? value.asString() : Numbers.exact(value.doubleValue());
        }
        return value.isString() || value.isBoolean() ? value.asString().strip() : "";
    }

    private void collect(JsonNode geometry, List<Polygon> parts) {
        JsonNode coordinates = geometry.path("coordinates");
        switch (text(geometry.path("type"))) {
            case "Polygon" -> parts.add(polygon(coordinates));
            case "MultiPolygon" -> coordinates.forEach(rings -> parts.add(polygon(rings)));
            case "GeometryCollection" -> geometry.path("geometries").forEach(member -> collect(member, parts));
            default -> {}
        }
    }

    private Polygon polygon(JsonNode rings) {
        List<LinearRing> all = rings.valueStream()
                .map(ring -> Polygons.ring(ring.valueStream().map(this::point).toArray(Coordinate[]::new)))
                .toList();
        if (all.isEmpty() || all.get(0).isEmpty()) {
            return Polygons.FACTORY.createPolygon();
        }
        return Polygons.FACTORY.createPolygon(
                all.get(0), all.stream().skip(1).filter(hole -> !hole.isEmpty()).toArray(LinearRing[]::new));
    }

    private Coordinate point(JsonNode position) {
        if (!position.path(0).isNumber() || !position.path(1).isNumber()) {
            throw origin.part("feature " + (features.size() + 1))
                    .error("has a point that is not two numbers. A Polygon's coordinates are a list of rings, as in"
                            + " [[[2, 13], [3, 13], [3, 14], [2, 13]]], and a MultiPolygon's are a list of those.");
        }
        return new Coordinate(position.path(0).doubleValue(), position.path(1).doubleValue());
    }
}

package eremos.study.scenario;

import eremos.agents.events.Region;
import eremos.common.input.InputFile;
import eremos.common.input.NameSuggestions;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.boundary.BoundaryFile;
import eremos.formats.boundary.Feature;
import eremos.formats.boundary.PolygonChecks;
import eremos.formats.boundary.Polygons;
import eremos.formats.crs.Crs;
import eremos.formats.crs.CrsTransform;
import eremos.formats.file.FileCache;
import eremos.formats.file.Origin;
import eremos.formats.raster.SideFiles;
import eremos.formats.table.PlaceNames;
import eremos.formats.table.ReadingNotes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/**
 * The checked shapes that a scenario takes from a file of boundaries, one for each district.
 *
 * @param key identifies the files' contents and what was chosen from them
 * @param fromRaster whether the file is a raster of codes
 */
record DistrictShapes(
        List<?> key,
        InputFile file,
        List<String> names,
        List<String> labels,
        List<Geometry> shapes,
        Crs crs,
        boolean fromRaster,
        List<String> warnings) {
    private static final int MOST = 5000;

    /** Reads the keys under {@code districts}. */
    static DistrictShapes read(Value value) {
        Optional<Section> keys =
                value.isMapping() ? Optional.of(value.section("file", "name", "label", "where")) : Optional.empty();
        Value file = keys.map(section -> section.require("file")).orElse(value);
        Map<String, Value> where = keys.flatMap(section -> section.find("where"))
                .map(conditions -> conditions.names().entries())
                .orElse(Map.of());
        Selection selection = new Selection(
                value,
                file.file(),
                keys.flatMap(section -> section.find("name")),
                keys.flatMap(section -> section.find("label")),
                where);
        List<?> key = List.of(fingerprint(file.file()), selection.key());
        return FileCache.get(key, DistrictShapes.class, () -> selection.read(key));
    }

    /** Every polygon of a file, for a grid that covers them. They have numbers for names, and may overlap. */
    static DistrictShapes all(InputFile file) {
        List<?> key = fingerprint(file);
        return FileCache.get(key, DistrictShapes.class, () -> {
            BoundaryFile boundaries = BoundaryFile.read(file);
            List<String> warnings = new ArrayList<>(boundaries.warnings());
            List<Feature> features = polygonsOf(boundaries, boundaries.features());
            List<String> names = features.stream()
                    .map(feature -> "feature " + feature.number())
                    .toList();
            List<Geometry> shapes = features.stream()
                    .map(feature -> PolygonChecks.valid(file, feature, "feature " + feature.number(), warnings::add))
                    .toList();
            return new DistrictShapes(key, file, names, names, shapes, boundaries.crs(), false, warnings);
        });
    }

    private static List<?> fingerprint(InputFile file) {
        return Stream.concat(Stream.of(file), new SideFiles(file).all().stream())
                .map(FileCache::fingerprint)
                .toList();
    }

    private static List<Feature> polygonsOf(BoundaryFile boundaries, List<Feature> features) {
        List<Feature> polygons =
                features.stream().filter(feature -> !feature.shape().isEmpty()).toList();
        if (polygons.isEmpty()) {
            throw boundaries
                    .origin()
                    .error(
                            boundaries.fromRaster()
                                    ? "has no district: every pixel is 0 or NODATA. Give each district a code above 0."
                                    : "holds no polygons. Use the file of areas, and not that of border lines or of points.");
        }
        return polygons;
    }

    /** Their shapes in another system. One that has no place there is empty. */
    List<Geometry> in(Crs target) {
        if (crs.equals(target)) {
            return shapes;
        }
        crs.problem().ifPresent(problem -> {
            throw Origin.of(file)
                    .error("is in " + problem + ". Convert it with: "
                            + (fromRaster
                                    ? PlacementWarnings.warp("EPSG:4326", file.fileName())
                                    : "ogr2ogr -t_srs EPSG:4326 districts.geojson " + file.fileName()));
        });
        if (!crs.isKnown()) {
            throw Origin.of(file)
                    .error("names no coordinate system. Give it one, with: gdal_translate -a_srs EPSG:CODE "
                            + file.fileName() + " new.tif");
        }
        CrsTransform transform = crs.to(target);
        return shapes.stream()
                .map(shape -> Polygons.converted(shape, transform))
                .toList();
    }

    /** Which features a scenario keeps, and which attributes name them. */
    private record Selection(
            Value owner, InputFile file, Optional<Value> name, Optional<Value> label, Map<String, Value> where) {
        List<?> key() {
            Map<String, List<String>> wanted = new TreeMap<>();
            where.forEach((attribute, values) -> wanted.put(
                    attribute, items(values).stream().map(Value::text).toList()));
            return List.of(name.map(Value::text), label.map(Value::text), wanted);
        }

        private static List<Value> items(Value value) {
            return value.isList() ? value.list() : List.of(value);
        }

        DistrictShapes read(List<?> key) {
            BoundaryFile boundaries = BoundaryFile.read(file);
            List<String> warnings = new ArrayList<>(boundaries.warnings());
            List<Feature> kept = kept(boundaries);
            List<Feature> features = polygonsOf(boundaries, kept);
            String naming = name.map(given -> attribute(given, given.text(), boundaries))
                    .orElseGet(() -> onlyAttribute(boundaries));
            String labelling = label.map(given -> attribute(given, given.text(), boundaries))
                    .orElse(naming);
            if (features.size() < kept.size()) {
                warnings.add(file + ": "
                        + ReadingNotes.listed(kept.stream()
                                .filter(feature -> feature.shape().isEmpty())
                                .map(feature -> "'" + feature.attribute(naming) + "'")
                                .toList())
                        + " left out, for lack of a polygon.");
            }
            Map<String, List<Feature>> byName = byName(features, naming, boundaries.origin());
            List<String> labels = new ArrayList<>();
            List<Geometry> shapes = new ArrayList<>();
            byName.forEach((district, parts) -> {
                String shown = parts.get(0).attribute(labelling);
                labels.add(shown.isEmpty() ? district : shown);
                shapes.add(PolygonChecks.union(parts.stream()
                        .map(part -> boundaries.fromRaster()
                                ? part.shape()
                                : PolygonChecks.valid(file, part, "'" + district + "'", warnings::add))
                        .toList()));
            });
            List<String> names = List.copyOf(byName.keySet());
            List<String> joined = names.stream()
                    .filter(district -> byName.getOrDefault(district, List.of()).size() > 1)
                    .toList();
            if (!joined.isEmpty()) {
                warnings.add(file + ": features that share their " + naming + " are joined into one district: "
                        + ReadingNotes.listed(joined)
                        + ". If they are different places, give districts.name an attribute that tells them apart.");
            }
            if (!boundaries.fromRaster()) {
                PolygonChecks.requireApart(boundaries.origin(), names, shapes);
            }
            return new DistrictShapes(
                    key, file, names, labels, shapes, boundaries.crs(), boundaries.fromRaster(), warnings);
        }

        private List<Feature> kept(BoundaryFile boundaries) {
            List<Feature> kept = new ArrayList<>(boundaries.features());
            where.forEach((given, values) -> {
                String attribute = attribute(values, given, boundaries);
                Function<Feature, String> valueOf = feature -> PlaceNames.exact(feature.attribute(attribute));
                Set<String> present = boundaries.features().stream()
                        .map(valueOf)
                        .collect(Collectors.toCollection(LinkedHashSet::new));
                Set<String> wanted = new HashSet<>();
                for (Value item : items(values)) {
                    if (!present.contains(PlaceNames.exact(item.text()))) {
                        throw item.error("is '" + item.text() + "', which no feature of " + file + " has. "
                                + NameSuggestions.suggest(item.text(), present));
                    }
                    wanted.add(PlaceNames.exact(item.text()));
                }
                kept.removeIf(feature -> !wanted.contains(valueOf.apply(feature)));
            });
            if (kept.isEmpty() && !where.isEmpty()) {
                throw owner.error("keeps no district, since none meets every condition under 'where'. Remove one.");
            }
            return kept;
        }

        private String attribute(Value blamed, String given, BoundaryFile boundaries) {
            List<String> all = boundaries.attributes();
            return all.stream()
                    .filter(all.contains(given) ? given::equals : given::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> blamed.error("names '" + given + "', which is no attribute in " + file + ". "
                            + NameSuggestions.suggest(given, all)));
        }

        private String onlyAttribute(BoundaryFile boundaries) {
            List<String> all = boundaries.attributes();
            if (all.size() == 1) {
                return all.get(0);
            }
            List<String> unique = all.stream()
                    .filter(attribute -> boundaries.features().stream()
                                    .map(feature -> feature.attribute(attribute))
                                    .distinct()
                                    .count()
                            == boundaries.features().size())
                    .map(attribute -> attribute + " (such as '"
                            + boundaries.features().get(0).attribute(attribute) + "')")
                    .toList();
            throw owner.error("needs the key 'name', which says which attribute in " + file
                    + " names each district, as in {file: "
                    + file.fileName() + ", name: ATTRIBUTE}. "
                    + (all.isEmpty()
                            ? "The file has no attributes, so add one."
                            : "Choose from " + ReadingNotes.listed(unique.isEmpty() ? all : unique) + "."));
        }

        private static Map<String, List<Feature>> byName(List<Feature> features, String naming, Origin origin) {
            Map<String, List<Feature>> byName = new LinkedHashMap<>();
            Map<String, String> spellings = new HashMap<>();
            for (Feature feature : features) {
                String district = feature.attribute(naming);
                Origin place = origin.part("feature " + feature.number());
                if (district.isEmpty() || Region.RESERVED.contains(district)) {
                    throw place.error("has "
                            + (district.isEmpty()
                                    ? "no " + naming
                                    : "the name '" + district + "', which has a meaning of its own in results")
                            + ". Give it a name, or choose another attribute with districts.name.");
                }
                String first = spellings.computeIfAbsent(PlaceNames.loose(district), absent -> district);
                if (!first.equals(district)) {
                    throw place.error(
                            "spells its " + naming + " '" + district + "', and an earlier feature has '" + first
                                    + "'. If they are one district, spell them alike. If not, give districts.name an attribute with codes.");
                }
                byName.computeIfAbsent(district, key -> new ArrayList<>()).add(feature);
            }
            if (byName.size() > MOST) {
                throw origin.error("has " + Numbers.grouped(byName.size()) + " districts, but a scenario may have "
                        + Numbers.grouped(MOST)
                        + ". Keep some with districts.where, or name them by a coarser attribute.");
            }
            return byName;
        }
    }
}

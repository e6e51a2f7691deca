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
import eremos.formats.file.Origin;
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
import org.locationtech.jts.geom.Geometry;

/** Which features a scenario keeps, and which attributes name them. */
record DistrictSelection(
        Value owner, InputFile file, Optional<Value> name, Optional<Value> label, Map<String, Value> where) {
    private static final int MOST = 5000;

    /** Reads the keys under {@code districts}. */
    static DistrictSelection of(Value value) {
        Optional<Section> keys =
                value.isMapping() ? Optional.of(value.section("file", "name", "label", "where")) : Optional.empty();
        return new DistrictSelection(
                value,
                keys.map(section -> section.require("file")).orElse(value).file(),
                keys.flatMap(section -> section.find("name")),
                keys.flatMap(section -> section.find("label")),
                keys.flatMap(section -> section.find("where"))
                        .map(conditions -> conditions.names().entries())
                        .orElse(Map.of()));
    }

    /** It reads every key, so that all are recorded as text even when the shapes come from the cache. */
    List<?> key() {
        Map<String, List<String>> wanted = new TreeMap<>();
        where.forEach((attribute, values) -> wanted.put(
                attribute, values.oneOrMore().stream().map(Value::text).toList()));
        return List.of(name.map(Value::text), label.map(Value::text), wanted);
    }

    DistrictShapes read(List<?> key) {
        BoundaryFile boundaries = BoundaryFile.read(file);
        List<String> warnings = new ArrayList<>(boundaries.warnings());
        List<Feature> kept = kept(boundaries);
        List<Feature> features = DistrictShapes.polygonsOf(boundaries, kept);
        String naming = name.map(given -> attribute(given, given.text(), boundaries))
                .orElseGet(() -> onlyAttribute(boundaries));
        String labelling =
                label.map(given -> attribute(given, given.text(), boundaries)).orElse(naming);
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
            Set<String> present =
                    boundaries.features().stream().map(valueOf).collect(Collectors.toCollection(LinkedHashSet::new));
            Set<String> wanted = new HashSet<>();
            for (Value item : values.oneOrMore()) {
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
                .map(attribute ->
                        attribute + " (such as '" + boundaries.features().get(0).attribute(attribute) + "')")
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

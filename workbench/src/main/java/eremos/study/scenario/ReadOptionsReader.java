package eremos.study.scenario;

import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.formats.weather.RainUnit;
import eremos.formats.weather.ReadOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the keys that say how a file of weather is to be understood. */
final class ReadOptionsReader {
    private ReadOptionsReader() {}

    /** The key is the dotted path of the section, for messages. */
    static ReadOptions read(Section section, String key, @Nullable RainUnit unit) {
        return new ReadOptions(
                key,
                section.find("column").map(Value::text).orElse(null),
                section.find("where").map(ReadOptionsReader::where).orElse(Map.of()),
                unit,
                items(section.find("missing")).stream().map(Value::text).toList(),
                items(section.find("trace")).stream().map(Value::text).toList(),
                section.find("dates")
                        .map(value -> ReadOptions.Dates.named(value.choice(ReadOptions.Dates.names())))
                        .orElse(ReadOptions.Dates.DETECT),
                items(section.find("baseline_mm")).stream()
                        .map(value -> value.number(Range.NOT_NEGATIVE))
                        .toList(),
                section.find("sheet").map(Value::text).orElse(null),
                section.find("at").map(ReadOptionsReader::at).orElse(List.of()));
    }

    private static List<Value> items(Optional<Value> value) {
        return value.map(given -> given.isList() ? given.list() : List.of(given))
                .orElse(List.of());
    }

    private static List<Double> at(Value value) {
        List<Value> place = value.pair("[latitude, longitude]");
        return List.of(place.get(0).number(ReadOptions.LATITUDE), place.get(1).number(ReadOptions.LONGITUDE));
    }

    private static Map<String, String> where(Value value) {
        Map<String, String> where = new LinkedHashMap<>();
        if (value.isMapping()) {
            value.names().entries().forEach((column, wanted) -> where.put(column, wanted.text()));
            return where;
        }
        for (Value item : items(Optional.of(value))) {
            String[] parts = item.text().split("=", 2);
            if (parts.length < 2) {
                throw item.error("must name a column and its value, as in {Entity: Sudan}.");
            }
            where.put(parts[0].strip(), parts[1].strip());
        }
        return where;
    }
}

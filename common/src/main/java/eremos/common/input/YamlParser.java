package eremos.common.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLParser;

/** Parses YAML and JSON into {@link YamlNode}s. */
public final class YamlParser {
    private static final int LIMIT_MEGABYTES = 3;
    private static final int DEEPEST = 32;

    private final JsonParser parser;
    private final IntFunction<Location> places;

    private YamlParser(JsonParser parser, IntFunction<Location> places) {
        this.parser = parser;
        this.places = places;
    }

    public static YamlNode read(InputFile source) {
        // Text that is copied from a web page brings no-break spaces, which look like any other.
        String text = TextDecoder.read(source, LIMIT_MEGABYTES).replace((char) 0xA0, ' ');
        // JSON is YAML, except that it may be indented with tabs.
        boolean json = source.fileName().toLowerCase(Locale.ROOT).endsWith(".json");
        return parse(text, json, line -> Location.line(source, line));
    }

    public static YamlNode parse(String text, Location place) {
        return parse(text, false, line -> place);
    }

    private static YamlNode parse(String text, boolean json, IntFunction<Location> places) {
        try (JsonParser parser = json
                ? new JsonFactory().createParser(ObjectReadContext.empty(), text)
                : new YAMLFactory().createParser(ObjectReadContext.empty(), text)) {
            return new YamlParser(parser, places).document();
        } catch (JacksonException e) {
            throw malformed(e, places);
        }
    }

    private static InputException malformed(JacksonException e, IntFunction<Location> places) {
        int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
        String problem =
                String.valueOf(e.getOriginalMessage()).lines().findFirst().orElse("");
        if (e.getCause() instanceof MarkedYamlEngineException marked) {
            line = marked.getProblemMark().map(mark -> mark.getLine() + 1).orElse(line);
            problem = marked.getProblem();
        }
        return new InputException(
                places.apply(line),
                "this is not valid YAML or JSON (" + problem + "). Here and just above, check that brackets and quotes"
                        + " are closed, that lines are indented with spaces, and that text with a colon is quoted.");
    }

    private YamlNode document() {
        JsonToken first = parser.nextToken();
        if (first == null) {
            return new YamlNode.Empty(places.apply(1), false);
        }
        YamlNode root = value(first, here(), 0);
        for (JsonToken next = parser.nextToken(); next != null; next = parser.nextToken()) {
            if (!(value(next, here(), 0) instanceof YamlNode.Empty)) {
                throw new InputException(here(), "the file holds a second document. Keep one to a file.");
            }
        }
        return root;
    }

    private YamlNode value(@Nullable JsonToken token, Location place, int depth) {
        if (token == null) {
            throw new InputException(place, "the file ends in the middle of this value. Complete it.");
        }
        if (depth > DEEPEST) {
            throw new InputException(place, "values are nested more than " + DEEPEST + " deep. Check the brackets.");
        }
        if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            throw new InputException(
                    place, "aliases such as *" + parser.getString() + " are not read. Write the value out.");
        }
        return switch (token) {
            case START_OBJECT -> mapping(place, depth);
            case START_ARRAY -> sequence(place, depth);
            case VALUE_NULL -> new YamlNode.Empty(place, !isBlank());
            default -> scalar(place, parser.getString());
        };
    }

    private static YamlNode scalar(Location place, String text) {
        boolean nullSign = text.equals("~");
        return text.isEmpty() || nullSign ? new YamlNode.Empty(place, nullSign) : new YamlNode.Scalar(place, text);
    }

    private boolean isBlank() {
        return parser instanceof YAMLParser
                && parser.currentLocation().getCharOffset()
                        == parser.currentTokenLocation().getCharOffset();
    }

    private YamlNode mapping(Location place, int depth) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String key = parser.currentName();
            Location keyPlace = here();
            YamlNode earlier = entries.put(key, value(parser.nextToken(), keyPlace, depth + 1));
            if (earlier != null) {
                throw new InputException(
                        keyPlace, "the key '" + key + "' is repeated (first at " + earlier.place() + "). Keep one.");
            }
        }
        return new YamlNode.Mapping(place, entries);
    }

    private YamlNode sequence(Location place, int depth) {
        List<YamlNode> items = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            items.add(value(token, here(), depth + 1));
        }
        return new YamlNode.Sequence(place, items);
    }

    private Location here() {
        return places.apply(parser.currentTokenLocation().getLineNr());
    }
}

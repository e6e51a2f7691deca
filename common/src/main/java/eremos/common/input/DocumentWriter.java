package eremos.common.input;

import eremos.common.text.Numbers;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** Writes JSON and YAML from trees of maps, lists, numbers, flags and text. */
public final class DocumentWriter {
    private static final int WIDTH = 110;
    private static final Set<String> NOT_TEXT = Set.of("null", "true", "false", "yes", "no", "on", "off");

    private DocumentWriter() {}

    /** JSON, in which a number that is not finite is null. */
    public static String json(Object tree) {
        StringWriter text = new StringWriter();
        ObjectWriteContext pretty = new ObjectWriteContext.Base() {
            @Override
            public PrettyPrinter getPrettyPrinter() {
                return new DefaultPrettyPrinter(
                                Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER))
                        .withObjectIndenter(new DefaultIndenter("  ", "\n"));
            }
        };
        try (JsonGenerator out = new JsonFactory().createGenerator(pretty, text)) {
            json(out, tree);
        }
        return text + "\n";
    }

    private static void json(JsonGenerator out, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            map.forEach((key, entry) -> json(out.writeName(key.toString()), entry));
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            list.forEach(item -> json(out, item));
            out.writeEndArray();
        } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            out.writeNull();
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof Number number) {
            out.writeNumber(number(number));
        } else {
            out.writeString(value.toString());
        }
    }

    private static String number(Number number) {
        return number instanceof Double value ? Numbers.exact(value) : number.toString();
    }

    /**
     * YAML as a person would write it, with short values on one line. Jackson's own writer gives every point of a curve
     * two lines. Each leaf first passes through {@code leaves}.
     */
    public static String yaml(Map<?, ?> tree, UnaryOperator<Object> leaves) {
        StringBuilder out = new StringBuilder();
        block(tree, "", leaves, out);
        return out.toString();
    }

    /** A document as it was written, but for its comments and layout. */
    public static String yaml(YamlNode document) {
        return yaml((Map<?, ?>) Objects.requireNonNull(tree(document)), leaf -> leaf);
    }

    /** A value on one line. */
    public static String line(YamlNode value) {
        return flow(tree(value), leaf -> leaf);
    }

    private static @Nullable Object tree(YamlNode node) {
        if (node instanceof YamlNode.Mapping mapping) {
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, value) -> entries.put(key, tree(value)));
            return entries;
        }
        if (node instanceof YamlNode.Sequence list) {
            return list.items().stream().map(DocumentWriter::tree).toList();
        }
        if (!(node instanceof YamlNode.Scalar scalar)) {
            return null;
        }
        String text = scalar.text();
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        // Anything that would not be written back letter for letter is left as text, which reads the same.
        boolean decimal = text.matches("-?\\d{1,30}(\\.\\d{1,30})?");
        return decimal && new BigDecimal(text).toString().equals(text) ? new BigDecimal(text) : text;
    }

    private static void block(Map<?, ?> map, String indent, UnaryOperator<Object> leaves, StringBuilder out) {
        map.forEach((key, value) -> {
            String start = indent + text(key.toString()) + ":";
            String line = start + " " + flow(value, leaves);
            if (line.length() > WIDTH && value instanceof Map<?, ?> inner) {
                block(inner, indent + "  ", leaves, out.append(start).append('\n'));
            } else if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Map) {
                out.append(start).append('\n');
                list.forEach(item -> out.append(indent + "  - " + flow(item, leaves) + "\n"));
            } else {
                out.append(line).append('\n');
            }
        });
    }

    private static String flow(@Nullable Object value, UnaryOperator<Object> leaves) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> text(entry.getKey().toString()) + ": " + flow(entry.getValue(), leaves))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> flow(item, leaves)).collect(Collectors.joining(", ", "[", "]"));
        }
        Object leaf = value == null ? null : leaves.apply(value);
        return leaf instanceof String text ? text(text) : leaf instanceof Number n ? number(n) : String.valueOf(leaf);
    }

    private static String text(String text) {
        boolean plain = text.matches("[A-Za-z_][\\w ./-]*")
                && !text.endsWith(" ")
                && !NOT_TEXT.contains(text.toLowerCase(Locale.ROOT));
        return plain ? text : json(text).strip();
    }
}

package eremos.formats.crs;

import eremos.common.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One element of well-known text, such as {@code UNIT["metre",1,ID["EPSG",9001]]}. */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
    private static final int DEEPEST = 20;
    private static final Pattern START = Pattern.compile("\\s*\\w+\\s*[\\[(]");
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^a-z0-9]");
    private static final Pattern TOKEN = Pattern.compile(
            "\\G[\\s,]*+(?:(?<opens>\\w++)\\s*+[\\[(]|(?<closes>[])])|\"(?<text>(?:[^\"]++|\"\")*+)\"|(?<word>[^\\s,\\[\\]()\"]++))");

    static boolean starts(String text) {
        return START.matcher(text).lookingAt();
    }

    /** Reads the first element. ArcGIS may put a system of heights after it. */
    static Wkt parse(String text) {
        Matcher token = TOKEN.matcher(text);
        if (!token.find() || token.group("opens") == null) {
            throw damaged();
        }
        return element(token, 0);
    }

    private static Wkt element(Matcher token, int depth) {
        Wkt element = new Wkt(token.group("opens").toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
        while (depth < DEEPEST && token.find()) {
            if (token.group("closes") != null) {
                return element;
            } else if (token.group("opens") != null) {
                element.children.add(element(token, depth + 1));
            } else {
                element.values.add(token.group(token.group("text") != null ? "text" : "word"));
            }
        }
        throw damaged();
    }

    private static NotUnderstood damaged() {
        return new NotUnderstood("its text is damaged or cut short");
    }

    /** A name without its letter case, spaces and punctuation, in which the dialects differ. */
    static String plain(String name) {
        return NOT_ALPHANUMERIC.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    static boolean isAmong(String name, List<String> names) {
        return names.stream().map(Wkt::plain).anyMatch(plain(name)::equals);
    }

    String name() {
        return text(0);
    }

    String text(int index) {
        return index < values.size() ? values.get(index) : "";
    }

    double number(int index) {
        double number = Numbers.parse(text(index));
        if (!Double.isFinite(number)) {
            throw new NotUnderstood("its " + keyword + " lacks a number");
        }
        return number;
    }

    List<Wkt> all(String... keywords) {
        return children.stream()
                .filter(child -> List.of(keywords).contains(child.keyword))
                .toList();
    }

    Optional<Wkt> find(String... keywords) {
        return all(keywords).stream().findFirst();
    }

    Wkt require(String... keywords) {
        return find(keywords).orElseThrow(() -> new NotUnderstood("it has no " + keywords[0]));
    }

    /** The element's own EPSG code, or 0. */
    int epsg() {
        return all("AUTHORITY", "ID").stream()
                .filter(id -> id.name().equalsIgnoreCase("EPSG") && id.text(1).matches("\\d{1,6}"))
                .map(id -> Integer.valueOf(id.text(1)))
                .findFirst()
                .orElse(0);
    }
}

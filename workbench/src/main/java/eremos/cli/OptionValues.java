package eremos.cli;

import eremos.common.input.InputException;
import eremos.common.input.Location;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import org.jspecify.annotations.Nullable;

/** Reads the values of options as strictly as those of a file, and with the same messages. */
final class OptionValues {
    /** The NAME=FROM:TO of {@code --vary}. */
    record Span(String name, double from, double to, Location place) {}

    private OptionValues() {}

    static Value of(String option, String text) {
        return part(Location.argument(option + " " + text), "the value", text);
    }

    static Value part(Location place, String what, String text) {
        return new Value(new YamlNode.Scalar(place, text), what);
    }

    /** An option's number, or null if the option was not given. */
    static @Nullable Double number(String option, @Nullable String text, Range range) {
        return text == null ? null : of(option, text).number(range);
    }

    /** A length, or 0 if the option was not given. */
    static double metres(String option, @Nullable String text) {
        return text == null ? 0 : of(option, text).number(Range.of(1e-6, 1e7));
    }

    static Span span(String argument, String example) {
        Location place = Location.argument("--vary " + argument);
        String[] sides = argument.split("=", -1);
        String[] ends = sides[sides.length - 1].split(":", -1);
        if (sides.length != 2 || sides[0].isBlank() || ends.length != 2) {
            throw new InputException(place, "write a name and the two ends of its range, as in " + example + ".");
        }
        double from = part(place, "FROM", ends[0]).number(Range.of(-1e100, 1e100));
        double to = part(place, "TO", ends[1]).number(Range.of(-1e100, 1e100));
        if (Math.abs(to - from) <= 1e-7 * Math.abs(from)) {
            throw new InputException(place, "the two ends are the same. Give a wider range.");
        }
        return new Span(sides[0].strip(), from, to, place);
    }
}

package eremos.input;

/**
 * Where a value was written.
 *
 * @param source the file that relative paths start from
 * @param label how messages name the place
 */
public record Place(Source source, String label) {
    public static Place line(Source source, int line) {
        return new Place(source, source + ", line " + line);
    }

    /** A command-line argument, whose paths start from the working directory. */
    public static Place argument(String label) {
        return new Place(new Source("arguments", false), label);
    }

    @Override
    public String toString() {
        return label;
    }
}

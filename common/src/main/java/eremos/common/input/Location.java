package eremos.common.input;

/**
 * The place where an input value was written, such as a line of a file, for error messages to name.
 *
 * @param source the file that relative paths start from
 * @param label how messages name the place
 */
public record Location(InputFile source, String label) {
    public static Location line(InputFile source, int line) {
        return new Location(source, source + ", line " + line);
    }

    /** A command-line argument, whose paths start from the working directory. */
    public static Location argument(String label) {
        return new Location(new InputFile("arguments", false), label);
    }

    @Override
    public String toString() {
        return label;
    }
}

package eremos.common.input;

/** Checks the {@code format} key of an input file, which says which version of the file format it follows. */
public final class FormatVersion {
    /** The newest version that this release reads, and the one it writes. */
    public static final int CURRENT = 1;

    private FormatVersion() {}

    /** Comes before any other check, since a newer file's keys would otherwise be reported as mistakes. */
    public static void check(YamlNode document) {
        if (document instanceof YamlNode.Mapping mapping
                && mapping.entries().get("format") instanceof YamlNode.Scalar format) {
            Value value = new Value(format, "format");
            if (value.whole(1, Integer.MAX_VALUE) > CURRENT) {
                throw value.error("is " + format.text() + ", but this release reads up to format " + CURRENT
                        + ". Use a newer Eremos.");
            }
        }
    }
}

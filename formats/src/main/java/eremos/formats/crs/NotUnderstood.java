package eremos.formats.crs;

/** Says which part of a coordinate system cannot be converted. {@link Crs} keeps the message as its problem. */
final class NotUnderstood extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes a clause such as "its axes point south and west". */
    NotUnderstood(String reason) {
        super(reason);
    }

    static NotUnderstood projection(String name) {
        return new NotUnderstood("its projection is " + name.replace('_', ' '));
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}

package eremos.common.input;

/** Input that cannot be used. The message names the place, the fault and the cure. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(Object place, String message) {
        super(place + ": " + message);
    }
}

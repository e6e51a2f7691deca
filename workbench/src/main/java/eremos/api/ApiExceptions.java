package eremos.api;

import eremos.common.input.InputException;
import eremos.land.LandFailure;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Turns the exceptions of the inner packages into Java's own, so that callers depend on none of them. */
final class ApiExceptions {
    interface Work<T> {
        T get() throws IOException;
    }

    private ApiExceptions() {}

    static <T> T translated(Work<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (LandFailure e) {
            throw new IllegalStateException(e.getMessage(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

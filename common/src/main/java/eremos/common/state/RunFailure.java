package eremos.common.state;

/** Thrown when a run cannot go on. Its message says when, where and why, and what the run has written is kept. */
public class RunFailure extends RuntimeException {
    public RunFailure(String message) {
        super(message);
    }
}

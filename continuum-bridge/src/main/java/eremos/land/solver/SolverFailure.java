package eremos.land.solver;

/** Thrown when the equations cannot be stepped any further. The caller adds the cell and year to the message. */
public final class SolverFailure extends RuntimeException {
    static final String NOT_FINITE = "is no longer a finite number. Look in its equation for a division by zero, or a"
            + " root or logarithm of a negative number, and check the parameters.";

    static final String TOO_FAST =
            "will not stay finite: it grows without bound, or changes too fast for any step to follow. Check its equation and the parameters.";

    private final String field;
    private final int point;
    private final double elapsed;

    /** The message continues a sentence that starts with the field's name. */
    SolverFailure(String field, int point, double elapsed, String message) {
        super(message);
        this.field = field;
        this.point = point;
        this.elapsed = elapsed;
    }

    public String field() {
        return field;
    }

    public int point() {
        return point;
    }

    /** Years into the interval. */
    public double elapsed() {
        return elapsed;
    }
}

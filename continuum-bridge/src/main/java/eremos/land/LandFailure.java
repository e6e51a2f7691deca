package eremos.land;

import eremos.common.state.RunFailure;
import eremos.common.text.Numbers;

/**
 * Thrown when the land's equations cannot be solved any further. Its message names the field, the cell and the year.
 */
public final class LandFailure extends RunFailure {
    private final String field;
    private final String cell;
    private final String fault;

    LandFailure(String field, String cell, double year, String fault) {
        super("In year " + Numbers.exact(Math.rint(1000 * year) / 1000) + ", in the cell at " + cell + ", field "
                + field + " " + fault);
        this.field = field;
        this.cell = cell;
        this.fault = fault;
    }

    /** The message without the year, for a fault found before the run. */
    public String beforeStart() {
        return "field " + field + " (in the cell at " + cell + ") " + fault;
    }
}

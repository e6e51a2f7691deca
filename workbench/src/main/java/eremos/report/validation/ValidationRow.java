package eremos.report.validation;

import java.util.List;

/**
 * One published result beside ours.
 *
 * @param where the figure or section that gives it
 * @param agrees the outcome of comparing the two, by the test that {@code published} states
 * @param reconstruction what we had to supply because the paper does not; empty if nothing
 */
public record ValidationRow(String where, String published, String ours, boolean agrees, String reconstruction) {
    public static final List<String> VERDICTS =
            List.of("reproduced", "reproduced with a stated reconstruction", "not reproduced");

    public String verdict() {
        return VERDICTS.get(!agrees ? 2 : reconstruction.isEmpty() ? 0 : 1);
    }
}

package eremos.report.planting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlanRobustnessTest {
    @Test
    void talliesBecomeASentenceAndATableWithWilsonsInterval() {
        PlanRobustness robustness = new PlanRobustness(10, 30, 50, List.of(new PlanRobustness.Tally("dry", 8, 1, 2)));
        assertThat(robustness.story())
                .contains("50 t/km², 30 years after the start.")
                .endsWith(
                        "It holds in 8 of 10 runs under dry rain (1 without the plan). 2 runs failed, and count as not holding.");
        // Wilson's interval for 8 of 10 is 0.490 to 0.943.
        assertThat(robustness.table().rows()).containsExactly(List.of("dry", "8 of 10", "49% to 94%", "1 of 10"));
    }
}

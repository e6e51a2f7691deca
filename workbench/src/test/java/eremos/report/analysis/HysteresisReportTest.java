package eremos.report.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.common.input.Location;
import eremos.study.hysteresis.HysteresisLoop;
import eremos.study.hysteresis.SteppedSweep;
import eremos.study.scenario.BuiltIns;
import java.util.List;
import org.junit.jupiter.api.Test;

class HysteresisReportTest {
    /** Klausmeier's fold is at 240 mm, where A = 2 B. Without seed, bare ground stays bare. */
    @Test
    void theLandCollapsesAtTheFirstStepBelowTheFoldAndStaysBare() {
        SteppedSweep sweep = new SteppedSweep(SteppedSweep.MEAN_RAIN, 400, 200, 4, 200, Location.argument("test"));
        HysteresisLoop loop = new HysteresisLoop(sweep, BuiltIns.SCENARIOS.source("klausmeier-hysteresis"), List.of());
        HysteresisReport report = new HysteresisReport(loop.run(1, simulation -> {}));
        assertThat(report.summary())
                .startsWith("climate.rain.mean_mm went from 400 to 200 and back, in steps of 50.")
                .contains("The land collapsed at 200, and did not recover.");
        assertThat(report.table().rows().stream().map(row -> row.get(0)))
                .containsExactly("400", "350", "300", "250", "200");
        assertThat(report.table().rows()).allMatch(row -> row.get(2).equals("0"));
        assertThat(report.csv().lines().map(line -> line.split(",", -1)[1]))
                .containsExactly("direction", "down", "down", "down", "down", "down", "up", "up", "up", "up");
    }
}

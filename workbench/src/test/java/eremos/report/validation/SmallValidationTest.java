package eremos.report.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the papers' checks at a small size. The claims that they must reproduce are the papers' own. */
@Tag("slow")
class SmallValidationTest {
    private final PaperResults results = new PaperResults();

    private static ValidationRunner runner(String... overrides) {
        return new ValidationRunner(2, List.of(overrides));
    }

    private List<ValidationRow> rows(String where) {
        return results.rows().stream().filter(row -> row.where().equals(where)).toList();
    }

    private void assertDrawsWhatItDeclares(Paper paper) {
        assertThat(results.figures().stream().map(figure -> figure.get().name()))
                .containsExactlyInAnyOrderElementsOf(paper.figures());
    }

    @Test
    void kinastsThresholdsAndProfilesAreReproduced() {
        KinastValidation.check(runner("land.grid.columns=48", "land.grid.rows=48", "time.years=60"), results);
        for (String figure : List.of("Fig. 2", "Fig. 3", "Fig. 4", "Fig. 6")) {
            assertThat(rows(figure)).isNotEmpty().allMatch(ValidationRow::agrees);
        }
        assertThat(rows("Fig. 3").get(1).ours())
                .isEqualTo("bare soil, crust, crust or pattern, pattern, plants or pattern, plants");
        // A plot this small cannot tell stripes, but its cover must rise with the rain.
        assertThat(rows("Fig. 5").stream()
                        .map(row -> Double.valueOf(row.ours().replaceAll(".*cover of |;.*", "")))
                        .toList())
                .hasSize(3)
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(results.table().rows().get(0)).endsWith("reproduced");
        assertThat(results.table().rows().get(1)).endsWith("reproduced with a stated reconstruction [1]");
        assertThat(results.notes().get(0)).startsWith("[1] The pattern's period is 2.4 m");
        assertDrawsWhatItDeclares(Paper.KINAST);
    }

    @Test
    void helldensGrowthSettlementAndRecoveryAreReproduced() {
        HelldenValidation.check(runner(), results, 40);
        assertThat(rows("Fig. 5.2.4").get(0).ours()).startsWith("It levels off at 800 t");
        for (String figure : List.of("Fig. 5.2.4", "Fig. 5.4.1", "Fig. 5.4.2")) {
            assertThat(rows(figure)).isNotEmpty().allMatch(ValidationRow::agrees);
        }
        assertDrawsWhatItDeclares(Paper.HELLDEN);
    }

    @Test
    void liangsBiomassFollowsTheClimateAndPlantingReachesItsTarget() {
        LiangValidation.factors(runner("land.grid.columns=32", "land.grid.rows=32", "time.years=1"), results);
        LiangValidation.futures(runner("land.grid.columns=8", "land.grid.rows=8"), results);
        LiangValidation.planting(
                runner("set={time.spin_up_years: 1, land.grid.columns: 16, land.grid.rows: 16}"), results);
        assertThat(rows("Fig. 5")).hasSize(3).allMatch(ValidationRow::agrees);
        assertThat(rows("Fig. 2").get(1).agrees()).isTrue();
        // The strongest warming leaves the least biomass.
        assertThat(rows("Fig. 6").stream()
                        .limit(3)
                        .map(row -> Double.valueOf(row.ours().replaceAll(".* to | g/m²", "")))
                        .toList())
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates();
        assertThat(rows("Fig. 7")).hasSize(2).allMatch(ValidationRow::agrees);
        assertDrawsWhatItDeclares(Paper.LIANG);
    }
}

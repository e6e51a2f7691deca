package eremos.classroom.lesson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.classroom.playback.FutureProgress;
import eremos.classroom.playback.RunCache;
import eremos.classroom.playback.ViewData;
import eremos.common.input.InputFile;
import eremos.study.output.SeriesTable;
import eremos.study.scenario.BuiltIns;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the built-in lessons say in words must be what their runs do. */
@Tag("slow")
class LessonsTest {
    private static final String BIOMASS = "biomass_t_km2";
    private static final String DEGRADED = "degraded_share";

    private static Lesson lesson(String name) {
        return LessonReader.read(BuiltIns.LESSONS.source(name));
    }

    private static List<ViewData> outcomes(String name) {
        return Handout.solve(lesson(name), done -> {}).stream()
                .map(Handout.Solved::outcome)
                .toList();
    }

    private static double end(FutureProgress run, String column) {
        return run.rows().at(column, run.maps().time());
    }

    @Test
    void thereAreFiveEachWithAPictureAndNoWarnings() {
        assertThat(BuiltIns.LESSONS.names()).hasSize(5).allSatisfy(name -> {
            assertThat(InputFile.builtIn("pictures/" + name + ".png").exists()).isTrue();
            assertThat(lesson(name).questions())
                    .hasSizeGreaterThan(2)
                    .allSatisfy(question -> assertThat(
                                    question.after().edited().read().warnings())
                            .isEmpty());
        });
    }

    @Test
    void grassDiesWhereTheDroughtPassesTheFoldAndOnlyThickSowingBringsItBack() {
        List<ViewData> views = outcomes("lesson-1-return");
        float[] plants = views.get(0).actual().maps().layers()[0];
        for (int row = 0; row < 24; row++) {
            double rain = 270 + 10 * row;
            // Klausmeier's upper state, with J = 0.003, M = 1.8, L = 4 and R = 100. Its fold is at 240 mm.
            double upper = 500 * (rain / 600 + Math.sqrt(rain * rain / 360_000 - 0.16));
            if (0.6 * rain > 240) {
                assertThat((double) plants[32 * row]).isCloseTo(upper, within(1.0));
            } else if (0.6 * rain < 225) {
                assertThat(plants[32 * row]).isLessThan(1);
            }
        }
        double bare = end(views.get(0).actual(), DEGRADED);
        assertThat(end(views.get(1).edited(), DEGRADED)).isEqualTo(bare);
        assertThat(end(views.get(2).edited(), DEGRADED)).isEqualTo(bare);
        assertThat(end(views.get(3).edited(), DEGRADED)).isCloseTo(bare - 64.0 / 768, within(1e-12));
    }

    @Test
    void spotsLiveBelowTheRainThatEvenCoverNeedsButOnlyOnCrust() {
        List<Handout.Solved> solved = Handout.solve(lesson("lesson-2-spots"), done -> {});
        assertThat(solved.get(0).answer()).containsPattern("\\((stripes|gaps)\\)");
        assertThat(solved.get(1).answer()).contains("turns into spots");
        assertThat(end(solved.get(2).outcome().actual(), BIOMASS)).isGreaterThan(10);
        assertThat(end(solved.get(2).outcome().edited(), BIOMASS)).isLessThan(1);
        float[] cleared = solved.get(3).outcome().edited().maps().layers()[0];
        // The middle half of the clearing, which is 104 columns wide.
        assertThat(IntStream.range(0, cleared.length).filter(cell -> Math.abs(cell % 208 - 52) < 26))
                .allMatch(cell -> cleared[cell] < 1);
    }

    @Test
    void aClosedBorderSpreadsTheCollapseAndAidPutsTheFamineOff() {
        List<ViewData> views = outcomes("lesson-3-borders");
        SeriesTable open = views.get(0).actual().rows();
        assertThat(open.at("north." + BIOMASS, 2000)).isLessThan(0.2 * open.at("north." + BIOMASS, 1960));
        assertThat(open.at("south." + BIOMASS, 1990)).isGreaterThan(0.5 * open.at("south." + BIOMASS, 1960));
        SeriesTable closed = views.get(1).edited().rows();
        double famine = closed.sum("famine_deaths", 1960, 1995);
        assertThat(closed.at(DEGRADED, 1990)).isEqualTo(1);
        assertThat(famine).isGreaterThan(10 * open.sum("famine_deaths", 1960, 1995));
        SeriesTable reopened = views.get(2).edited().rows();
        assertThat(reopened.sum("famine_deaths", 1960, 1995)).isLessThan(famine / 2);
        assertThat(reopened.at(DEGRADED, 1990)).isGreaterThan(0.5);
        SeriesTable aided = views.get(3).edited().rows();
        assertThat(aided.sum("famine_deaths", 1980, 1995)).isLessThan(famine / 100);
        assertThat(aided.sum("famine_deaths", 1995, 2024)).isGreaterThan(famine / 2);
    }

    @Test
    void clayAndSucculentsRecoverWhereSandDoesNot() {
        List<ViewData> views = outcomes("lesson-4-soils");
        assertThat(end(views.get(0).actual(), DEGRADED)).isEqualTo(1);
        SeriesTable clay = views.get(1).edited().rows();
        assertThat(clay.at(BIOMASS, 30)).isLessThan(0.5 * clay.at(BIOMASS, 10));
        assertThat(clay.at(BIOMASS, 60)).isGreaterThan(0.95 * clay.at(BIOMASS, 10));
        FutureProgress succulents = views.get(2).edited();
        float[] early = succulents.keptMaps().get(55).layers()[0];
        assertThat(early[early.length - 1]).isGreaterThan(2 * early[0]);
        assertThat(end(succulents, DEGRADED)).isZero();
    }

    /** The first twenty years only, since each century takes a quarter of a minute. */
    @Test
    void qinghaiGainsAtFirstAndOnlyThroughCarbonDioxide() {
        try (RunCache cache = new RunCache(2)) {
            ViewData view = cache.reach(
                    lesson("lesson-5-qinghai").questions().get(1).outcome().at(2020));
            double first = view.actual().rows().at(BIOMASS, 2000);
            assertThat(end(view.actual(), BIOMASS)).isGreaterThan(first);
            assertThat(end(view.edited(), BIOMASS)).isLessThan(first);
        }
    }
}

package eremos.land;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.state.BinaryReader;
import eremos.common.state.SavedState;
import eremos.land.solver.SolverMethod;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a solver has done before must not show in what it does next. */
class HistoryTest {
    @TempDir
    Path folder;

    static Stream<SolverMethod> methods() {
        return Stream.of(new SolverMethod.Fixed(0.1), Lands.DEFAULT, new SolverMethod.Euler(0.01));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBreakdownLeavesNoTrace(SolverMethod method) throws IOException {
        Landscape landscape = landscape("rate: sqrt(2 - u) - u, diffusion: k", method);
        Land failed = started(landscape);
        byte[] before = bytes(failed);
        failed.setSowing(CellValues.of(50));
        assertThatThrownBy(() -> failed.advance(0, 1)).isInstanceOf(LandFailure.class);
        failed.restore(saved(before));
        Land fresh = started(landscape);
        Stream.of(failed, fresh).forEach(land -> {
            land.setSowing(CellValues.of(0.1));
            land.advance(0, 1);
        });
        assertThat(bytes(failed)).isEqualTo(bytes(fresh));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void clippingDoesNotHideARateOfMinusInfinity(SolverMethod method) throws IOException {
        Land land = started(landscape("rate: -u / (k - 2)", method));
        land.set("k", CellValues.of(2));
        assertThatThrownBy(() -> land.advance(0, 1))
                .isInstanceOf(LandFailure.class)
                .hasMessageContaining("field u");
    }

    /** Each change to or from zero gives the plot new kernels. */
    @Test
    void aHarvestThatComesAndGoesChangesNoBitOfARestoredPlot() throws IOException {
        Landscape landscape = new Landscape(
                Lands.model(folder, "initial: 1, rate: u * (1 - u / 9), diffusion: 0.01 * k"),
                new Grid(16, 16, 0.05, true),
                null,
                Lands.DEFAULT);
        Land unbroken = started(landscape);
        double[] harvests = {0, 0.3, 0.3, 0, 0, 0.1};
        for (int year = 0; year < harvests.length; year++) {
            Land restored = started(landscape);
            restored.restore(saved(bytes(unbroken)));
            for (Land land : List.of(unbroken, restored)) {
                land.setHarvestRate(CellValues.of(harvests[year]));
                land.advance(year, 1);
            }
            assertThat(bytes(restored)).as("year %d", year).isEqualTo(bytes(unbroken));
        }
    }

    /** The first, long interval needs solves for diffusion, and the short ones do not. */
    @Test
    void havingOnceNeededSolvesChangesNoBit() throws IOException {
        Landscape landscape = landscape("rate: u * (1 - u / 900), diffusion: 0.4 * k", Lands.DEFAULT);
        Land unbroken = started(landscape);
        unbroken.advance(0, 0.5);
        Land restored = started(landscape);
        restored.restore(saved(bytes(unbroken)));
        for (int tick = 5; tick < 105; tick++) {
            unbroken.advance(0.1 * tick, 0.1);
            restored.advance(0.1 * tick, 0.1);
            assertThat(bytes(restored)).as("tick %d", tick).isEqualTo(bytes(unbroken));
        }
    }

    private Landscape landscape(String field, SolverMethod method) throws IOException {
        return new Landscape(Lands.model(folder, "initial: 1, " + field), new Grid(16, 16, 1, true), null, method);
    }

    private static Land started(Landscape landscape) {
        Land land = new Land(landscape, 1, 1);
        land.start(InitialState.named(InitialState.DEFAULT), 0.3, 1);
        return land;
    }

    private static SavedState saved(byte[] bytes) {
        BinaryReader in = new BinaryReader(bytes);
        in.integer();
        return SavedState.read(in);
    }

    private static byte[] bytes(Land land) {
        SavedState out = new SavedState();
        land.save(out);
        return out.toBytes(1);
    }
}

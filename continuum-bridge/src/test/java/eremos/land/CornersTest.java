package eremos.land;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.Grid;
import eremos.land.model.Model;
import eremos.land.model.Models;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A store that loses 1,000 a year, and drains at 400 a year while it holds over 30, which has an exact solution. */
class CornersTest {
    @ParameterizedTest
    @ValueSource(strings = {"max(0, u - 30)", "(u - min(u, 30))", "(abs(u - 30) + u - 30) / 2"})
    void aStepAcrossACornerKeepsToTheTolerance(String excess, @TempDir Path folder) {
        Model model = Models.written(folder, """
                name: store
                parameters: {first: 31}
                fields: {u: {initial: first, rate: "-1000 - 400 * %s"}}
                biomass: {field: u, t_km2: 1}
                check_corners: true
                """.formatted(excess));
        try (Land land = new Land(new Landscape(model, new Grid(300, 1, 1000, false), null, Lands.DEFAULT), 1, 1)) {
            double[] first = new double[300];
            Arrays.setAll(first, cell -> 30 + cell / 100.0);
            land.set("first", first);
            land.start(InitialState.named(InitialState.DEFAULT), 0, 1);
            land.advance(0, 0.004);
            for (int cell = 0; cell < first.length; cell++) {
                double untilCorner = Math.log1p(0.4 * (first[cell] - 30)) / 400;
                assertThat(land.biomass(cell)).isCloseTo(30 - 1000 * (0.004 - untilCorner), withinPercentage(0.03));
            }
        }
    }
}

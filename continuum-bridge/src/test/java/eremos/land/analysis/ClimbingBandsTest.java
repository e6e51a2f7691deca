package eremos.land.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.InitialState;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.Terrain;
import eremos.land.model.Model;
import eremos.land.model.Models;
import eremos.land.solver.SolverMethod;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Klausmeier's bands at 400 mm, where N is 0.6 and W is 10, on an endless slope of 1% that falls to the south. */
class ClimbingBandsTest {
    private static final Model MODEL = Models.builtIn("klausmeier");
    private static final double LENGTH_M = 128;
    private static final int WAVES = 20;

    /** The leading root of the two fields' characteristic equation, for a wave that fits so many times. */
    private static Complex theory(int waves) {
        double k = 2 * Math.PI * waves / LENGTH_M;
        Complex plants = new Complex(1.8 - k * k, 0);
        Complex water = new Complex(-40, -365 * k);
        Complex half = plants.subtract(water).multiply(0.5);
        return plants.add(water)
                .multiply(0.5)
                .add(half.multiply(half).subtract(0.108 * 1200).sqrt());
    }

    /** The fastest wave, from the parabola through the three best. */
    private static DispersionRelation.Wave fastest(IntFunction<Complex> rates) {
        int best = 2;
        for (int waves = 3; waves < WAVES; waves++) {
            best = rates.apply(waves).getReal() > rates.apply(best).getReal() ? waves : best;
        }
        Complex slope = rates.apply(best + 1).subtract(rates.apply(best - 1)).multiply(0.5);
        Complex bend = rates.apply(best + 1)
                .add(rates.apply(best - 1))
                .subtract(rates.apply(best).multiply(2));
        double shift = -slope.getReal() / bend.getReal();
        Complex rate = rates.apply(best).add(slope.multiply(shift)).add(bend.multiply(shift * shift / 2));
        double wavelength = LENGTH_M / (best + shift);
        // Rows count southwards, so a rising phase is a wave that moves north.
        return new DispersionRelation.Wave(
                wavelength, rate.getReal(), rate.getImaginary() * wavelength / (2 * Math.PI));
    }

    private static Complex[] amplitudes(Land land, int rows) {
        return IntStream.rangeClosed(0, WAVES)
                .mapToObj(waves -> IntStream.range(0, rows)
                        .mapToObj(row -> new Complex(0, -2 * Math.PI * waves * row / rows)
                                .exp()
                                .multiply(land.mean(0, row) - 0.6))
                        .reduce(Complex.ZERO, Complex::add))
                .toArray(Complex[]::new);
    }

    /** A tiny bump holds every wave. Each is measured over a year, once the water has adjusted. */
    private static DispersionRelation.Wave simulated(double cellM) {
        int rows = (int) (LENGTH_M / cellM);
        double[] plants = new double[rows];
        Arrays.setAll(plants, row -> row == 0 ? 0.60001 : 0.6);
        Grid grid = new Grid(1, rows, cellM, true);
        try (Land land = new Land(
                new Landscape(MODEL, grid, null, new SolverMethod.Fixed(5e-4), Terrain.plane(0.01, 180)), 1, 1)) {
            land.set(Model.RAIN, CellValues.of(400));
            land.start(new InitialState(InitialState.STEADY, Map.of("N", plants)), 0, 1);
            land.advance(0, 0.5);
            Complex[] before = amplitudes(land, rows);
            land.advance(0.5, 1);
            Complex[] after = amplitudes(land, rows);
            return fastest(waves -> after[waves].divide(before[waves]).log());
        }
    }

    @Test
    void speedAndSpacingApproachLinearTheoryAsTheGridIsRefined() {
        DispersionRelation.Wave exact = fastest(ClimbingBandsTest::theory);
        double speedError = Double.POSITIVE_INFINITY;
        double spacingError = Double.POSITIVE_INFINITY;
        for (double cellM : new double[] {1, 0.5, 0.25, 0.125}) {
            DispersionRelation.Wave seen = simulated(cellM);
            assertThat(seen.speed()).isPositive();
            assertThat(Math.abs(seen.speed() / exact.speed() - 1)).isLessThan(0.6 * speedError);
            assertThat(Math.abs(seen.wavelengthM() / exact.wavelengthM() - 1)).isLessThan(0.6 * spacingError);
            speedError = Math.abs(seen.speed() / exact.speed() - 1);
            spacingError = Math.abs(seen.wavelengthM() / exact.wavelengthM() - 1);
            DispersionRelation.Wave predicted = DispersionRelation.of(
                            MODEL,
                            Models.values(MODEL, "rain=400")::get,
                            new double[] {0.6, 10},
                            new WaveMedium(0.01, cellM))
                    .at(seen.wavelengthM());
            assertThat(seen.speed()).isCloseTo(predicted.speed(), withinPercentage(0.5));
            assertThat(seen.growthRate()).isCloseTo(predicted.growthRate(), withinPercentage(0.5));
        }
        assertThat(Math.max(speedError, spacingError)).isLessThan(0.02);
    }
}

package eremos.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ResamplerTest {
    private static Georeference cells(double west, double width) {
        return new Georeference(west, 10, width, 10, Georeference.Unit.LENGTH, 1, Crs.NONE);
    }

    private static Raster row(double... values) {
        return new Raster(values.length, 1, values, cells(0, 10));
    }

    @Test
    void aCellIsTheMeanOfWhatItCoversByArea() {
        assertThat(Resampler.means(row(3, 6, 12), cells(0, 10), cells(0, 15), 2, 1))
                .containsExactly(new double[] {4, 10}, within(1e-12));
        assertThat(Resampler.means(row(3, 6), cells(0, 10), cells(0, 5), 4, 1)).containsExactly(3, 3, 6, 6);
    }

    @Test
    void aCellHasNoDataIfMostOfItsAreaHasNone() {
        assertThat(Resampler.means(row(3, Double.NaN, Double.NaN), cells(0, 10), cells(0, 20), 1, 1))
                .containsExactly(3);
        assertThat(Resampler.means(row(3, Double.NaN, Double.NaN), cells(0, 10), cells(0, 30), 1, 1))
                .containsExactly(Double.NaN);
    }

    @Test
    void roundingInAHeaderMixesNoNeighbours() {
        assertThat(Resampler.means(row(0, 1e9), cells(0, 10), cells(1e-5, 10), 1, 1))
                .containsExactly(0);
    }

    @Test
    void aRasterMustReachTheCentreOfEveryCell() {
        assertThat(Resampler.covers(row(1, 2), cells(0, 10), cells(4, 10), 2, 1))
                .isTrue();
        assertThat(Resampler.covers(row(1, 2), cells(0, 10), cells(6, 10), 2, 1))
                .isFalse();
    }
}

package eremos.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.formats.crs.Crs;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResamplerTest {
    private static Georeference cells(double west, double width) {
        return new Georeference(west, 10, width, 10, Georeference.Unit.LENGTH, 1, Crs.NONE);
    }

    private static Raster row(double... values) {
        return new Raster(values.length, 1, values, cells(0, 10));
    }

    private static double[] means(Raster raster, Georeference to, int columns) {
        return new Resampler(raster, raster.place(), to, columns, 1).means(raster.values());
    }

    private static boolean covers(Raster raster, Georeference to, int columns) {
        return IntStream.range(0, columns).allMatch(new Resampler(raster, raster.place(), to, columns, 1)::covers);
    }

    @Test
    void aCellIsTheMeanOfWhatItCoversByArea() {
        assertThat(means(row(3, 6, 12), cells(0, 15), 2)).containsExactly(new double[] {4, 10}, within(1e-12));
        assertThat(means(row(3, 6), cells(0, 5), 4)).containsExactly(3, 3, 6, 6);
    }

    @Test
    void aCellHasNoDataIfMostOfItsAreaHasNone() {
        assertThat(means(row(3, Double.NaN, Double.NaN), cells(0, 20), 1)).containsExactly(3);
        assertThat(means(row(3, Double.NaN, Double.NaN), cells(0, 30), 1)).containsExactly(Double.NaN);
    }

    @Test
    void roundingInAHeaderMixesNoNeighbours() {
        assertThat(means(row(0, 1e9), cells(1e-5, 10), 1)).containsExactly(0);
    }

    @Test
    void aRasterMustReachTheCentreOfEveryCell() {
        assertThat(covers(row(1, 2), cells(4, 10), 2)).isTrue();
        assertThat(covers(row(1, 2), cells(6, 10), 2)).isFalse();
    }
}

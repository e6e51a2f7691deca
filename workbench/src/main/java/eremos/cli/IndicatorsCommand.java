package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.common.input.InputException;
import eremos.common.input.Range;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.land.indicators.BiomassMap;
import eremos.land.indicators.PatternIndicators;
import eremos.land.indicators.SpatialMoments;
import eremos.study.patterns.ObservedMap;
import eremos.study.patterns.ObservedMapReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "indicators", description = "Measures and names the pattern in a run, a raster, a table or a picture.")
final class IndicatorsCommand extends Subcommand {
    private static final int MOST_SHUFFLES = 100_000;
    private static final List<String> SHADES = List.of("dark", "light");

    @Parameters(paramLabel = "MAP", description = "A run's folder, a raster, a table of numbers, or an aerial picture.")
    private Path path = Path.of("");

    @Option(
            names = "--block",
            paramLabel = "N",
            description = "Averages over N x N cells for variance, skewness and Moran's I.")
    private String block = "1";

    @Option(
            names = "--threshold",
            paramLabel = "X",
            description =
                    "Plants are above this value. The default is the middle of the map's range; for a picture it is a brightness from 0 to 255, and the default is Otsu's.")
    private @Nullable String threshold;

    @Option(
            names = "--plants",
            paramLabel = "dark|light",
            description = "Which parts of a picture are plants. The default is dark.")
    private @Nullable String plants;

    @Option(names = "--cell", paramLabel = "M", description = "The size of a cell, to give the wavelength in metres.")
    private @Nullable String cell;

    @Option(names = "--field", paramLabel = "NAME", description = "A run's map. The default is biomass_t_km2.")
    private @Nullable String field;

    @Option(names = "--time", paramLabel = "YEAR", description = "Takes a run's nearest map, not its last.")
    private @Nullable String time;

    @Option(
            names = "--shuffles",
            paramLabel = "N",
            description = "How many shuffled maps give the p-values. The default is 99.")
    private String shuffles = "99";

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the shuffles.")
    private String seed = "1";

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Double cut = OptionValues.number("--threshold", threshold, Range.ANY);
        Double year = OptionValues.number("--time", time, Range.ANY);
        Boolean light = plants == null
                ? null
                : "light".equals(OptionValues.of("--plants", plants).choice(SHADES));
        ObservedMap observed = ObservedMapReader.read(path, new ObservedMapReader.Choices(field, year, light, cut));
        BiomassMap map = observed.map();
        if (cell != null) {
            double metres = OptionValues.of("--cell", cell).number(Range.POSITIVE);
            map = map.withCells(metres, metres);
        }
        int side = OptionValues.of("--block", block).whole(1, Integer.MAX_VALUE);
        String size = map.columns() + " x " + map.rows() + " cells";
        if ((long) (map.columns() / side) * (map.rows() / side) < 2) {

            throw new InputException(
                    "--block " + side, "fewer than two such blocks fit in " + size + ". Choose a smaller one.");
        }
        int count = OptionValues.of("--shuffles", shuffles).whole(0, MOST_SHUFFLES);
        SpatialMoments pValues = SpatialMoments.chances(
                map, side, count, OptionValues.of("--seed", seed).wholeLong());
        long gaps = map.values().length - map.known().count();
        err().println("Read " + size + " from " + observed.reading() + "."
                + (gaps == 0 ? "" : " There is no data in " + Numbers.grouped((double) gaps) + " of them."));
        double level = cut == null || observed.classified() ? PatternIndicators.threshold(map, observed.bare()) : cut;
        PatternIndicators found = PatternIndicators.of(map, level, side);
        if (3 * found.wavelength() > Math.max(map.columns() * map.cellWidth(), map.rows() * map.cellHeight())) {
            warn("The strongest wave fits in the map fewer than three times, so the map is irregular or too"
                    + " small. Its wavelength and its pattern's name mean little.");
        }
        String unit = observed.inMetres() || cell != null ? "m" : "cells";
        if (json) {
            Map<String, Object> all = found.named();
            all.put("wavelength_unit", unit);
            Map<String, Double> named = new LinkedHashMap<>();
            named.put("variance", pValues.variance());
            named.put("skewness", pValues.skewness());
            named.put("moran", pValues.moran());
            all.put("p_values", named);
            say(DocumentWriter.json(all).strip());
        } else {
            print(found, pValues, unit);
        }
        return 0;
    }

    private void print(PatternIndicators found, SpatialMoments pValues, String unit) {
        line("Pattern", found.pattern().toString());
        line("Cover", number(found.cover()) + ", counting values above " + number(found.threshold()));
        line("Mean", number(found.mean()));
        line("Variance", number(found.moments().variance()) + pValue(pValues.variance()));
        line("Skewness", number(found.moments().skewness()) + pValue(pValues.skewness()));
        line("Moran's I", number(found.moments().moran()) + pValue(pValues.moran()));
        line("Patches", Numbers.grouped(found.patches()));
        line("Largest patch", Phrasing.count(found.largestPatch(), "cell", "cells"));
        line("Wavelength", number(found.wavelength()) + (Double.isNaN(found.wavelength()) ? "" : " " + unit));
        line("Roundness", number(found.roundness()));
        line("Elongated", number(found.elongated()));
    }

    private void line(String label, String value) {
        say(String.format(Locale.ROOT, "%-14s %s", label, value));
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.rounded(value, 4) : "undefined";
    }

    private static String pValue(double p) {
        return Double.isNaN(p) ? "" : "  (p = " + Numbers.rounded(p, 2) + ")";
    }
}

package eremos.formats.weather;

import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.DataTable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The unit and codes that a data provider states in its manual, but not in its files.
 *
 * @param missing the codes for gaps
 * @param trace the codes for too little rain to measure
 */
public record ProviderConvention(String provider, @Nullable RainUnit unit, List<Double> missing, List<Double> trace) {
    public static final ProviderConvention NONE = new ProviderConvention("", null, List.of(), List.of());

    static final ProviderConvention GSOD = new ProviderConvention("NOAA GSOD", RainUnit.INCHES, 99.99);
    static final ProviderConvention NCLIMDIV = new ProviderConvention("NOAA nClimDiv", RainUnit.INCHES, -9.99);
    static final ProviderConvention CANADA = new ProviderConvention("Canada's daily archive", RainUnit.TENTHS, -99_999);

    /** The identifier of a station in NOAA's Global Historical Climatology Network. */
    static final String GHCN_ID = "[A-Z]{2}[A-Z0-9][A-Z0-9_-]{8}";

    static final String NOAA_IN_DOUBT = "NOAA";

    ProviderConvention(String provider, RainUnit unit, double missing, Double... trace) {
        this(provider, unit, List.of(missing), List.of(trace));
    }

    static ProviderConvention ghcn(String provider, Double... trace) {
        return new ProviderConvention(provider, RainUnit.TENTHS, -9999, trace);
    }

    /** That of an archive, or of a provider that is known by the names of its columns. */
    static ProviderConvention of(FoundTable found, String name, double[] values) {
        DataTable table = found.table();
        if (table.has("stations id") && table.has("mess datum.*")) {
            return new ProviderConvention("DWD", RainUnit.MM, -999);
        }
        if (table.has("souid") && table.has("q rr")) {
            return new ProviderConvention("ECA&D", RainUnit.TENTHS, -9999);
        }
        if (!found.convention().equals(NONE) || !ColumnVocabulary.key(name).matches("prcp|tpcp")) {
            return found.convention();
        }
        return table.has("frshtt") ? GSOD : isNoaa(table) ? noaa(table, values) : NONE;
    }

    public static boolean isNoaa(DataTable table) {
        String station = table.rows().get(0).cell(table.find("station|station id|id"));
        return table.has("prcp attributes") || station.matches("(?i)(GHCND:)?" + GHCN_ID);
    }

    /** NOAA's tables look alike in every unit: tenths are whole, millimetres have one decimal, and inches two. */
    private static ProviderConvention noaa(DataTable table, double[] values) {
        if (areMultiples(values, 1)
                && table.sample(table.find("prcp|tpcp")).stream().anyMatch(cell -> cell.contains("."))) {
            // A program that saves the table again may add the point to tenths, which then show by their size.
            boolean tenths = Arrays.stream(values).anyMatch(value -> value > 500)
                    || table.cells(table.find("tmax")).anyMatch(cell -> CellParser.number(cell) > 130);
            return new ProviderConvention(NOAA_IN_DOUBT, tenths ? RainUnit.TENTHS : RainUnit.MM, -9999);
        }
        if (areMultiples(values, 1)) {
            return ghcn("NOAA, where whole numbers are tenths");
        }
        if (areMultiples(values, 10)) {
            return new ProviderConvention("NOAA, where one decimal means mm", RainUnit.MM, -9999);
        }
        ProviderConvention inches =
                new ProviderConvention("NOAA, where two decimals mean inches", RainUnit.INCHES, -9999);
        return areMultiples(values, 100) ? inches : NONE;
    }

    /** Whether all values are whole numbers of ones, tenths or hundredths, as {@code partsOfOne} is 1, 10 or 100. */
    static boolean areMultiples(double[] values, int partsOfOne) {
        return Arrays.stream(values).noneMatch(v -> Math.abs(v * partsOfOne - Math.rint(v * partsOfOne)) > 1e-4);
    }
}

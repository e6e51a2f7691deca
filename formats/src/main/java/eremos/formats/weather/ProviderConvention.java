package eremos.formats.weather;

import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.DataTable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a provider's manual says, and its files do not.
 *
 * @param missing the codes for gaps
 * @param trace the codes for too little rain to measure
 */
public record ProviderConvention(String provider, @Nullable RainUnit unit, List<Double> missing, List<Double> trace) {
    public static final ProviderConvention NONE = new ProviderConvention("", null, List.of(), List.of());

    /** The identifier of a station in NOAA's Global Historical Climatology Network. */
    static final String GHCN_ID = "[A-Z]{2}[A-Z0-9][A-Z0-9_-]{8}";

    static ProviderConvention ghcn(String provider, double... trace) {
        return new ProviderConvention(
                provider,
                RainUnit.TENTHS,
                List.of(-9999.0),
                Arrays.stream(trace).boxed().toList());
    }

    /** Knows a provider by the names of its columns. */
    public static ProviderConvention of(DataTable table, String name, double[] values) {
        if (table.named("stations id").isPresent()
                && table.named("mess datum.*").isPresent()) {
            return new ProviderConvention("DWD", RainUnit.MM, List.of(-999.0), List.of());
        }
        if (table.named("souid").isPresent() && table.named("q rr").isPresent()) {
            return new ProviderConvention("ECA&D", RainUnit.TENTHS, List.of(-9999.0), List.of());
        }
        if (!ColumnVocabulary.key(name).matches("prcp|tpcp")) {
            return NONE;
        }
        if (table.named("frshtt").isPresent()) {
            return new ProviderConvention("NOAA GSOD", RainUnit.INCHES, List.of(99.99), List.of());
        }
        return isNoaa(table) ? noaa(values) : NONE;
    }

    public static boolean isNoaa(DataTable table) {
        return table.named("prcp attributes").isPresent()
                || table.named("station|station id|id").stream()
                        .anyMatch(column -> table.rows().get(0).cell(column).matches("(?i)(GHCND:)?" + GHCN_ID));
    }

    /** NOAA's tables look alike in every unit: tenths are whole, millimetres have one decimal, and inches two. */
    private static ProviderConvention noaa(double[] values) {
        if (haveAtMost(values, 1)) {
            return ghcn("NOAA, where whole numbers are tenths");
        }
        if (haveAtMost(values, 10)) {
            return new ProviderConvention("NOAA, where one decimal means mm", RainUnit.MM, List.of(-9999.0), List.of());
        }
        return haveAtMost(values, 100)
                ? new ProviderConvention(
                        "NOAA, where two decimals mean inches", RainUnit.INCHES, List.of(-9999.0), List.of())
                : NONE;
    }

    public static boolean haveAtMost(double[] values, int partsOfOne) {
        return Arrays.stream(values).noneMatch(v -> Math.abs(v * partsOfOne - Math.rint(v * partsOfOne)) > 1e-4);
    }
}

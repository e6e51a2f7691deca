package eremos.records.files;

import eremos.records.query.Unit;
import eremos.records.tables.Table;
import eremos.records.words.Vocabulary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a provider's manual says, and its files do not.
 *
 * @param missing the codes for gaps
 * @param trace the codes for too little rain to measure
 */
public record Convention(String provider, @Nullable Unit unit, List<Double> missing, List<Double> trace) {
    public static final Convention NONE = new Convention("", null, List.of(), List.of());

    /** The identifier of a station in NOAA's Global Historical Climatology Network. */
    static final String GHCN_ID = "[A-Z]{2}[A-Z0-9][A-Z0-9_-]{8}";

    static Convention ghcn(String provider, double... trace) {
        return new Convention(
                provider,
                Unit.TENTHS,
                List.of(-9999.0),
                Arrays.stream(trace).boxed().toList());
    }

    /** Knows a provider by the names of its columns. */
    public static Convention of(Table table, String name, double[] values) {
        if (table.named("stations id").isPresent()
                && table.named("mess datum.*").isPresent()) {
            return new Convention("DWD", Unit.MM, List.of(-999.0), List.of());
        }
        if (table.named("souid").isPresent() && table.named("q rr").isPresent()) {
            return new Convention("ECA&D", Unit.TENTHS, List.of(-9999.0), List.of());
        }
        if (!Vocabulary.key(name).matches("prcp|tpcp")) {
            return NONE;
        }
        if (table.named("frshtt").isPresent()) {
            return new Convention("NOAA GSOD", Unit.INCHES, List.of(99.99), List.of());
        }
        return isNoaa(table) ? noaa(values) : NONE;
    }

    public static boolean isNoaa(Table table) {
        return table.named("prcp attributes").isPresent()
                || table.named("station|station id|id").stream()
                        .anyMatch(column -> table.rows().get(0).cell(column).matches("(?i)(GHCND:)?" + GHCN_ID));
    }

    /** NOAA's tables look alike in every unit: tenths are whole, millimetres have one decimal, and inches two. */
    private static Convention noaa(double[] values) {
        if (haveAtMost(values, 1)) {
            return ghcn("NOAA, where whole numbers are tenths");
        }
        if (haveAtMost(values, 10)) {
            return new Convention("NOAA, where one decimal means mm", Unit.MM, List.of(-9999.0), List.of());
        }
        return haveAtMost(values, 100)
                ? new Convention("NOAA, where two decimals mean inches", Unit.INCHES, List.of(-9999.0), List.of())
                : NONE;
    }

    public static boolean haveAtMost(double[] values, int partsOfOne) {
        return Arrays.stream(values).noneMatch(v -> Math.abs(v * partsOfOne - Math.rint(v * partsOfOne)) > 1e-4);
    }
}

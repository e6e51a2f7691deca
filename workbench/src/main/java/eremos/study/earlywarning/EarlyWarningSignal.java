package eremos.study.earlywarning;

import java.util.Locale;

/** The signs whose rise is taken as a warning.  */
public enum EarlyWarningSignal {
    VARIANCE("Variance in time"),
    AUTOCORRELATION("Autocorrelation in time"),
    SPATIAL_VARIANCE("Variance in space"),
    SPATIAL_SKEWNESS("Skewness in space"),
    MORAN("Moran's I"),
    /** No theory is needed for this one, so it is the baseline for the others. */
    BIOMASS_LOSS("Loss of biomass");

    private final String label;

    EarlyWarningSignal(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}

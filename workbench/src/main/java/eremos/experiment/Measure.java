package eremos.experiment;

import eremos.events.Region;
import eremos.people.Flow;
import eremos.people.Population;
import eremos.simulation.Outcome;

/** The outcome columns of runs.csv. Their order is part of the journal's format. */
public enum Measure {
    MEAN_BIOMASS_T_KM2("mean biomass", "t/km²"),
    FINAL_BIOMASS_T_KM2("final biomass", "t/km²"),
    COLLAPSED("chance of collapse", "%"),
    COLLAPSE_YEAR("year of collapse", ""),
    RECOVERY_YEARS("time to recovery", "years"),
    DEGRADED_CELL_YEARS("degradation", "cell-years"),
    FINAL_PEOPLE("final population", "people"),
    EMIGRANTS("emigration", "people"),
    MOVED("moves within the region", "people"),
    DEATHS("deaths", "people"),
    FAMINE_DEATHS("famine deaths", "people"),
    TRAPPED_PERSON_YEARS("time spent trapped", "person-years");

    private final String label;
    private final String unit;

    Measure(String label, String unit) {
        this.label = label;
        this.unit = unit;
    }

    public String label() {
        return label;
    }

    public String unit() {
        return unit;
    }

    /** Whether only some runs have it, so that a mean would mislead. */
    public boolean isCensored() {
        return this == COLLAPSE_YEAR || this == RECOVERY_YEARS;
    }

    /** Whether it is judged against the biomass that the land had at the start. */
    public boolean isDamage() {
        return isCensored() || this == COLLAPSED || this == DEGRADED_CELL_YEARS;
    }

    double of(Outcome outcome, Population people) {
        Region region = outcome.region();
        return switch (this) {
            case MEAN_BIOMASS_T_KM2 -> outcome.meanBiomass();
            case FINAL_BIOMASS_T_KM2 -> outcome.biomass();
            case COLLAPSED -> outcome.collapsedAt().isPresent() ? 1 : 0;
            case COLLAPSE_YEAR -> outcome.collapsedAt().orElse(Double.NaN);
            case RECOVERY_YEARS -> outcome.recoveryYears().orElse(Double.NaN);
            case DEGRADED_CELL_YEARS -> outcome.degradedCellYears();
            case FINAL_PEOPLE -> outcome.people();
            case EMIGRANTS -> people.total(Flow.EMIGRANTS, region);
            case MOVED -> people.total(Flow.MOVED, region);
            case DEATHS -> people.total(Flow.DEATHS, region);
            case FAMINE_DEATHS -> people.total(Flow.FAMINE_DEATHS, region);
            case TRAPPED_PERSON_YEARS -> people.trappedYears(region);
        };
    }
}

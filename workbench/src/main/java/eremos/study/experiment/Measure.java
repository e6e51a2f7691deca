package eremos.study.experiment;

import eremos.agents.events.Region;
import eremos.agents.people.PeopleFlow;
import eremos.agents.people.Population;
import eremos.agents.simulation.RegionOutcome;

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

    double of(RegionOutcome outcome, Population people) {
        Region region = outcome.region();
        return switch (this) {
            case MEAN_BIOMASS_T_KM2 -> outcome.meanBiomass();
            case FINAL_BIOMASS_T_KM2 -> outcome.biomass();
            case COLLAPSED -> outcome.collapsedAt().isPresent() ? 1 : 0;
            case COLLAPSE_YEAR -> outcome.collapsedAt().orElse(Double.NaN);
            case RECOVERY_YEARS -> outcome.recoveryYears().orElse(Double.NaN);
            case DEGRADED_CELL_YEARS -> outcome.degradedCellYears();
            case FINAL_PEOPLE -> outcome.people();
            case EMIGRANTS -> people.total(PeopleFlow.EMIGRANTS, region);
            case MOVED -> people.total(PeopleFlow.MOVED, region);
            case DEATHS -> people.total(PeopleFlow.DEATHS, region);
            case FAMINE_DEATHS -> people.total(PeopleFlow.FAMINE_DEATHS, region);
            case TRAPPED_PERSON_YEARS -> people.trappedYears(region);
        };
    }
}

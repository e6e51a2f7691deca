package eremos.study.output;

import eremos.agents.people.Households;
import eremos.agents.people.PeopleFlow;
import eremos.agents.people.Population;
import eremos.agents.simulation.RegionOutcome;
import eremos.agents.simulation.Simulation;
import eremos.common.input.DocumentWriter;
import eremos.common.input.FormatVersion;
import eremos.common.input.Value;
import eremos.land.MassBudget;
import eremos.study.folder.ResultFolder;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes run.json. It holds no dates or timings, so that equal runs give identical files. */
public final class RunSummaryFile {
    public static final String FILE = "run.json";

    private final ResultFolder folder;
    private final Simulation simulation;
    private final Map<String, String> checksums;
    private final double firstPeople;

    public RunSummaryFile(ResultFolder folder, Simulation simulation, Map<String, String> checksums) {
        this.folder = folder;
        this.simulation = simulation;
        this.checksums = checksums;
        firstPeople = simulation.population().people();
    }

    public void running() throws IOException {
        folder.write(FILE, DocumentWriter.json(heading("running")));
    }

    public void stopped() throws IOException {
        folder.write(FILE, DocumentWriter.json(withResults(heading("stopped"))));
    }

    /** Reads checksums back, by the names of their files. */
    public static Map<String, String> checksums(Value written) {
        Map<String, String> checksums = new LinkedHashMap<>();
        written.names().entries().forEach((name, value) -> checksums.put(name, value.text()));
        return checksums;
    }

    public void complete() throws IOException {
        Map<String, Object> run = withResults(heading("complete"));
        Map<String, Object> budgets = new LinkedHashMap<>();
        simulation.land().waterBudget().ifPresent(water -> budgets.put("water", budget(water, "mm")));
        budgets.put("biomass", budget(simulation.land().biomassBudget(), "t/km2"));
        budgets.put("people", budget(peopleBudget(), "people"));
        run.put("budgets", budgets);
        run.put("solver_steps", simulation.land().steps());
        folder.write(FILE, DocumentWriter.json(run));
    }

    /** A failed run has no budgets, since some of its cells have gone further than others. */
    public void failed(String reason) throws IOException {
        Map<String, Object> run = heading("failed");
        run.put("error", reason);
        folder.write(FILE, DocumentWriter.json(withResults(run)));
    }

    private Map<String, Object> heading(String status) {
        Map<String, Object> run = new LinkedHashMap<>();
        run.put("format", FormatVersion.CURRENT);
        run.put("version", ReleaseVersion.number());
        run.put("seed", simulation.setup().seed());
        run.put("status", status);
        run.put("inputs", checksums);
        return run;
    }

    private Map<String, Object> withResults(Map<String, Object> results) {
        results.put("time", simulation.time());
        List<RegionOutcome> outcomes = simulation.outcomes();
        if (outcomes.isEmpty()) {
            return results;
        }
        Population population = simulation.population();
        Map<String, Object> whole = outcome(outcomes.get(0));
        for (PeopleFlow flow : PeopleFlow.values()) {
            whole.put(flow.key(), population.total(flow));
        }
        Map<String, Object> regions = new LinkedHashMap<>();
        outcomes.stream().skip(1).forEach(region -> regions.put(region.region().name(), outcome(region)));
        whole.put("regions", regions);
        results.put("outcomes", whole);
        if (population instanceof Households households) {
            results.put("households_per_agent", households.weight());
        }
        return results;
    }

    private static Map<String, Object> outcome(RegionOutcome outcome) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("reference_biomass_t_km2", outcome.reference());
        result.put("mean_biomass_t_km2", outcome.meanBiomass());
        result.put("lowest_biomass_t_km2", outcome.lowestBiomass());
        result.put("final_biomass_t_km2", outcome.biomass());
        result.put("collapsed", outcome.collapsedAt().isPresent());
        result.put("collapse_year", outcome.collapsedAt().orElse(Double.NaN));
        result.put("recovery_years", outcome.recoveryYears().orElse(Double.NaN));
        result.put("degraded_cell_years", outcome.degradedCellYears());
        result.put("bare_by_nature_cells", outcome.bareCells());
        result.put("final_people", outcome.people());
        return result;
    }

    private MassBudget peopleBudget() {
        Population population = simulation.population();
        Map<String, Double> flows = new LinkedHashMap<>();
        for (PeopleFlow gain : List.of(PeopleFlow.BIRTHS, PeopleFlow.IMMIGRANTS, PeopleFlow.SETTLERS)) {
            flows.put(gain.key(), population.total(gain));
        }
        for (PeopleFlow loss : List.of(PeopleFlow.DEATHS, PeopleFlow.EMIGRANTS)) {
            flows.put(loss.key(), 0 - population.total(loss));
        }
        return new MassBudget(firstPeople, population.people(), flows);
    }

    private static Map<String, Object> budget(MassBudget budget, String unit) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("unit", unit);
        result.put("start", budget.start());
        result.put("flows", budget.flows());
        result.put("end", budget.end());
        result.put("residual", budget.residual());
        result.put("relative_residual", budget.relativeResidual());
        return result;
    }
}

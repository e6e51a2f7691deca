package eremos.report.planting;

import eremos.agents.quantities.Catalogue;
import eremos.common.input.DocumentWriter;
import eremos.land.PlantingPlan;
import eremos.land.model.Model;
import eremos.report.chart.Figure;
import eremos.report.run.RunReport;
import eremos.study.folder.FolderClaim;
import eremos.study.folder.OutputTarget;
import eremos.study.folder.ResultFolder;
import eremos.study.output.MapsFromMemory;
import eremos.study.output.ReleaseVersion;
import eremos.study.output.ScenarioCopy;
import eremos.study.planting.AllowedWork;
import eremos.study.planting.PlanFollowUp;
import eremos.study.planting.PlanResult;
import eremos.study.planting.PlanSearch;
import eremos.study.planting.PlantingCase;
import eremos.study.planting.PlantingRequest;
import eremos.study.planting.TargetMisfit;
import eremos.study.planting.TargetQuantities;
import eremos.study.planting.WorkPrices;
import eremos.study.scenario.Scenario;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes the files of one planting case. While the search goes on they hold its best plan so far, so that little is
 * lost if it is killed.
 */
public final class PlanFolder implements Closeable {
    public static final String PLAN = "plan.nc";
    public static final String REPLAY = "replay.yaml";

    /** Holds a folder for each case but the first. */
    static final String CASES = "cases";

    private static final String SUMMARY = "planting.json";
    private static final String TARGET = "target.nc";
    private static final long NANOS_BETWEEN_SAVES = 3_000_000_000L;

    private final PlantingRequest request;
    private final PlantingCase question;
    private final FolderClaim claim;
    private final Supplier<OutputTarget> where;
    private @Nullable ResultFolder opened;
    private @Nullable PlanRobustness robustness;
    private long nextSave = System.nanoTime();

    private PlanFolder(PlantingRequest request, PlantingCase question, Supplier<OutputTarget> where)
            throws IOException {
        this.request = request;
        this.question = question;
        this.where = where;
        Scenario scenario = question.scenario();
        ScenarioCopy uncontrolled = ScenarioCopy.of(scenario, "uncontrolled.yaml", ScenarioCopy.INPUTS);
        Scenario planted = scenario.withDocument(withPlan(scenario.document()));
        // The earlier plan stays until there is a new one, since search.from may name it.
        claim = new FolderClaim(FolderClaim.Kind.PLANT)
                .writes(PLAN, TARGET, SUMMARY, RunReport.FILE)
                .writes(Figure.files(PlanFigures.NAMES))
                .copies(ScenarioCopy.of(planted, REPLAY, ScenarioCopy.INPUTS).files())
                .copies(uncontrolled.files())
                .reads(uncontrolled.originals())
                .keeps(PLAN);
        if (!question.trials().rains().isEmpty()) {
            claim.writes(PlanRobustness.FILE).holds(PlanRobustness.FOLDER, PlanRobustness.claim(question));
        }
    }

    /** A folder for each case, in their order. None is made yet, but a file of the user's in any is refused now. */
    public static List<PlanFolder> of(PlantingRequest request, OutputTarget out) throws IOException {
        PlanFolder first = new PlanFolder(request, request.cases().get(0), () -> out);
        List<PlanFolder> folders = new ArrayList<>(List.of(first));
        for (PlantingCase question : request.cases().subList(1, request.cases().size())) {
            String name = CASES + "/" + question.name();
            PlanFolder other = new PlanFolder(
                    request, question, () -> OutputTarget.at(first.path().resolve(name), true));
            first.claim.writes(Figure.files(List.of(PlanFigures.CASES))).holds(name, other.claim);
            folders.add(other);
        }
        out.check(first.claim);
        return folders;
    }

    public PlantingCase question() {
        return question;
    }

    public boolean isBegun() {
        return opened != null;
    }

    private ResultFolder folder() {
        return Objects.requireNonNull(opened, "the case has not begun");
    }

    public Path path() {
        return folder().path();
    }

    public List<String> warnings() {
        return folder().warnings();
    }

    /** Opens the folder, clears any earlier plan's results, and writes the files that do not depend on the plan. */
    public void begin(TargetMisfit target) throws IOException {
        opened = where.get().open(claim);
        Scenario scenario = question.scenario();
        List<MapsFromMemory.Quantity> quantities = new ArrayList<>();
        for (Model.Field field : question.model().fields()) {
            quantities.add(new MapsFromMemory.Quantity(
                    field.name(), field.about(), field.unit(), List.of(target.maps()[quantities.size()])));
        }
        quantities.add(new MapsFromMemory.Quantity(
                Catalogue.BIOMASS.name(), "plant biomass", "t/km2", List.of(target.biomass())));
        folder().draft(TARGET)
                .fill(draft ->
                        MapsFromMemory.write(draft, scenario, question.clock().end(), quantities));
    }

    /** A name for the planting event that none of the scenario's own events has. */
    private String eventName() {
        List<?> events = question.scenario().document().get("events") instanceof List<?> list ? list : List.of();
        List<String> names = events.stream()
                .map(event -> String.valueOf(((Map<?, ?>) event).get("name")))
                .toList();
        String name = "planting";
        for (int n = 2; names.contains(name); n++) {
            name = "planting-" + n;
        }
        return name;
    }

    /** Replays the finished plan under random rain. The result goes into what is written from then on. */
    public PlanRobustness replay(PlanResult result, int threads, Consumer<String> progress) throws IOException {
        robustness = PlanRobustness.run(result, folder(), eventName(), threads, progress);
        return robustness;
    }

    private Map<?, ?> withPlan(Map<?, ?> document) {
        List<Object> events = new ArrayList<>(document.get("events") instanceof List<?> list ? list : List.of());
        Map<String, Object> event = new LinkedHashMap<>();
        event.put("name", eventName());
        event.put("plan", PLAN);
        events.add(event);
        Map<Object, Object> changed = new LinkedHashMap<>(document);
        changed.put("title", question.scenario().title() + ", with planting");
        changed.put("events", events);
        return changed;
    }

    /** Keeps a plan of the search, unless one was kept a moment ago. */
    public void keep(double[] variables, int iteration, double cost) throws IOException {
        if (System.nanoTime() - nextSave < 0) {
            return;
        }
        write(question.control().plan(variables));
        Map<String, Object> summary = summary("searching");
        summary.put("iterations", iteration);
        summary.put("cost", cost);
        write(summary);
        nextSave = System.nanoTime() + NANOS_BETWEEN_SAVES;
    }

    private static Map<String, Object> summary(String status) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("version", ReleaseVersion.number());
        summary.put("status", status);
        return summary;
    }

    private void write(PlantingPlan plan) throws IOException {
        folder().draft(PLAN).fill(draft -> MapsFromMemory.write(draft, question.scenario(), plan));
    }

    private void write(Map<String, Object> summary) throws IOException {
        folder().write(SUMMARY, DocumentWriter.json(summary));
    }

    /** Writes the plan, its summary and its report. {@code all} holds the results to compare there, if several. */
    public void finish(PlanResult result, List<PlanResult> all) throws IOException {
        write(result.plan());
        Map<String, Object> summary = mainResults(result);
        AllowedWork control = question.control();
        PlanSearch.Result found = result.found();
        summary.put("effort", control.effort(found.variables()));
        summary.put("amount", control.amount(found.variables()));
        summary.put("weights", weights(result.prices()));
        summary.put("iterations", found.iterations());
        summary.put("projection_residual", found.residual());
        summary.put("solver_steps", found.steps());
        summary.put("misfit_closest", result.closest().misfit());
        PlanFollowUp followUp = result.followUp();
        if (followUp != null) {
            double years = question.followUp().setup().clock().years();
            summary.put("follow_up_years", years - question.clock().years());
            summary.put("years_on_target", result.yearsOnTarget());
            summary.put("gain_left", followUp.gainLeft());
            summary.put("gain_half_life_years", followUp.halfLife());
        }
        summary.put(
                "trade_off", result.options().stream().map(PlanFolder::option).toList());
        summary.put("warnings", new PlanSummary(result).alertsWith(request.warnings()));
        if (robustness != null) {
            summary.put("trials", robustness.summary());
        }
        if (all.size() > 1) {
            Map<String, Object> cases = new LinkedHashMap<>();
            all.forEach(each -> cases.put(each.problem().name(), mainResults(each)));
            summary.put("cases", cases);
        }
        write(summary);
        PlanReport.write(request, result, robustness, all, folder());
    }

    private static Map<String, Object> mainResults(PlanResult result) {
        Map<String, Object> summary = summary(result.found().ending().name().toLowerCase(Locale.ROOT));
        summary.put("reached", result.reached());
        summary.put("misfit_uncontrolled", result.misfitUncontrolled());
        summary.put("misfit_controlled", result.misfit());
        summary.put("cost", result.cost());
        return summary;
    }

    private Map<String, Object> weights(WorkPrices prices) {
        Map<String, Object> fields = new LinkedHashMap<>();
        double[] weights = question.target().weights();
        new TargetQuantities(question.model()).names().forEach(name -> fields.put(name, weights[fields.size()]));
        return new TreeMap<>(Map.of("fields", fields, "effort", prices.effort(), "amount", prices.amount()));
    }

    private static Map<String, Object> option(PlanResult.Option option) {
        WorkPrices prices = option.prices();
        Map<String, Double> weights = new TreeMap<>(Map.of("effort", prices.effort(), "amount", prices.amount()));
        return new TreeMap<>(Map.of(
                "weights", weights, "effort", option.effort(), "amount", option.amount(), "misfit", option.misfit()));
    }

    @Override
    public void close() throws IOException {
        if (opened != null) {
            opened.close();
        }
    }
}

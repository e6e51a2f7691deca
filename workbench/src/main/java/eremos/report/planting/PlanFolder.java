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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of one case. While the search goes on they hold its best plan so far, so a killed one loses little. */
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
    private @Nullable PlanRobustness replays;
    private long due = System.nanoTime();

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
            first.claim.writes(Figure.file(PlanFigures.CASES)).holds(name, other.claim);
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

    /** Replaces any earlier plan's results by all that does not depend on the plan. */
    public void begin(TargetMisfit target) throws IOException {
        opened = where.get().open(claim);
        Scenario scenario = question.scenario();
        List<MapsFromMemory.Quantity> quantities = new ArrayList<>();
        for (Model.Field field : question.model().fields()) {
            quantities.add(new MapsFromMemory.Quantity(
                    field.name(), field.about(), field.unit(), List.of(target.maps()[quantities.size()])));
        }
        quantities.add(new MapsFromMemory.Quantity(
                Catalogue.BIOMASS.name(), "plant biomass", "t/km2", List.of(question.biomass(target.maps()))));
        folder().draft(TARGET)
                .fill(draft ->
                        MapsFromMemory.write(draft, scenario, question.clock().end(), quantities));
    }

    /** One that none of the scenario's own events has. */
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
    public PlanRobustness replay(PlanResult answer, int threads, Consumer<String> progress) throws IOException {
        replays = PlanRobustness.run(answer, folder(), eventName(), threads, progress);
        return replays;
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
        if (System.nanoTime() - due < 0) {
            return;
        }
        write(question.control().plan(variables));
        Map<String, Object> summary = summary("searching");
        summary.put("iterations", iteration);
        summary.put("cost", cost);
        write(summary);
        due = System.nanoTime() + NANOS_BETWEEN_SAVES;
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

    /** Writes the plan, its summary and its report. {@code all} holds the answers to compare there, if several. */
    public void finish(PlanResult answer, List<PlanResult> all) throws IOException {
        write(answer.plan());
        Map<String, Object> summary = headline(answer);
        AllowedWork control = question.control();
        PlanSearch.Result found = answer.found();
        summary.put("effort", control.effort(found.variables()));
        summary.put("amount", control.amount(found.variables()));
        summary.put("weights", weights(answer.prices()));
        summary.put("iterations", found.iterations());
        summary.put("projection_residual", found.residual());
        summary.put("solver_steps", found.steps());
        summary.put("misfit_closest", answer.closest().misfit());
        PlanFollowUp followUp = answer.followUp();
        if (followUp != null) {
            summary.put(
                    "follow_up_years",
                    question.followUp().setup().clock().years()
                            - question.clock().years());
            summary.put("years_on_target", answer.yearsOnTarget());
            summary.put("gain_left", followUp.gainLeft());
            summary.put("gain_half_life_years", followUp.halfLife());
        }
        summary.put(
                "trade_off", answer.options().stream().map(PlanFolder::option).toList());
        summary.put(
                "warnings",
                Stream.concat(new PlanSummary(answer).alerts().stream(), request.warnings().stream())
                        .toList());
        if (replays != null) {
            summary.put("trials", replays.summary());
        }
        if (all.size() > 1) {
            Map<String, Object> cases = new LinkedHashMap<>();
            all.forEach(each -> cases.put(each.question().name(), headline(each)));
            summary.put("cases", cases);
        }
        write(summary);
        PlanReport.write(request, answer, replays, all, folder());
    }

    private static Map<String, Object> headline(PlanResult answer) {
        Map<String, Object> summary = summary(answer.found().ending().name().toLowerCase(Locale.ROOT));
        summary.put("reached", answer.reached());
        summary.put("misfit_uncontrolled", answer.misfitUncontrolled());
        summary.put("misfit_controlled", answer.misfit());
        summary.put("cost", answer.cost());
        return summary;
    }

    private Map<String, Object> weights(WorkPrices prices) {
        Map<String, Object> fields = new LinkedHashMap<>();
        question.model()
                .fieldNames()
                .forEach(name -> fields.put(name, question.aim().weights()[fields.size()]));
        return new TreeMap<>(Map.of("fields", fields, "effort", prices.effort(), "amount", prices.amount()));
    }

    private static Map<String, Object> option(PlanResult.Option option) {
        return new TreeMap<>(Map.of(
                "weights",
                        new TreeMap<>(Map.of(
                                "effort",
                                option.prices().effort(),
                                "amount",
                                option.prices().amount())),
                "effort", option.effort(),
                "amount", option.amount(),
                "misfit", option.misfit()));
    }

    @Override
    public void close() throws IOException {
        if (opened != null) {
            opened.close();
        }
    }
}

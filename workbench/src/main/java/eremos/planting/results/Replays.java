package eremos.planting.results;

import eremos.experiment.Column;
import eremos.experiment.ExperimentReader;
import eremos.experiment.Measure;
import eremos.experiment.MemberResult;
import eremos.experiment.Rehearsal;
import eremos.experiment.Shard;
import eremos.experiment.Study;
import eremos.experiment.StudyFiles;
import eremos.experiment.Threads;
import eremos.findings.ExperimentReport;
import eremos.folder.FolderClaim;
import eremos.folder.OutputFolder;
import eremos.folder.ResultFolder;
import eremos.input.Formats;
import eremos.input.Place;
import eremos.input.Source;
import eremos.input.Yaml;
import eremos.output.Documents;
import eremos.planting.Answer;
import eremos.planting.Case;
import eremos.planting.Trials;
import eremos.report.Table;
import eremos.report.Words;
import eremos.statistics.Estimate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How often a plan holds under random rain, from an experiment that meets each year's weather with the plan and without.
 *
 * @param needed the mean biomass in t/km² at the end of the follow-up, from which on the land counts as holding
 */
public record Replays(int replicates, double years, double needed, List<Tally> tallies) {
    static final String FOLDER = "trials";
    static final String FILE = FOLDER + ".yaml";

    private static final List<String> MEASURES = List.of("final_biomass_t_km2", "mean_biomass_t_km2");

    /** The runs that hold under one kind of rain. One that fails does not. */
    public record Tally(String rain, int planted, int unplanted, int failed) {}

    /** What the experiment will write in its folder. */
    static FolderClaim claim(Case question) {
        Collection<Object> rains = question.trials().rains().values();
        Stream<String> records = rains.stream()
                .map(rain -> ((Map<?, ?>) rain).get("file"))
                .filter(Objects::nonNull)
                .map(file -> String.valueOf(Path.of(file.toString()).getFileName()));
        Stream<String> inputs = question.scenario().inputs().stream().map(Source::fileName);
        return StudyFiles.expected(
                rains.size(),
                MEASURES.size(),
                Stream.of(Stream.of(PlanFolder.PLAN), inputs, records).flatMap(names -> names));
    }

    /** Writes trials.yaml beside the plan, and runs it into a folder there. */
    static Replays run(Answer answer, ResultFolder folder, String event, int threads, Consumer<String> progress)
            throws IOException {
        Case question = answer.question();
        Trials trials = question.trials();
        double years = question.followUp().setup().clock().years();
        Path file = folder.write(
                FILE,
                Documents.yaml(Yaml.parse(Documents.json(experiment(question, event, years)), Place.argument(FOLDER))));
        Rehearsal rehearsal = new Rehearsal(ExperimentReader.read(Source.file(file), List.of()));
        double[] wanted = question.biomass(answer.target().maps());
        double[] planned = question.biomass(answer.found().end());
        double needed = question.grid().mean(cell -> Double.isNaN(wanted[cell]) ? planned[cell] : wanted[cell]) / 2;
        OutputFolder out = OutputFolder.at(folder.path().resolve(FOLDER), true);
        try (Study study = Study.begin(rehearsal, Shard.WHOLE, out, List.of())) {
            int runs = study.experiment().plan().runs();
            new Threads(threads).run(study, study.pending(), result -> {
                study.record(result);
                progress.accept("Replaying under random rain: " + study.done() + " of " + runs + " runs");
            });
            Study.Results results = study.results();
            ExperimentReport.publish(study, results);
            List<String> names = List.copyOf(trials.rains().keySet());
            int[] held = new int[2 * names.size()];
            int[] failed = new int[names.size()];
            for (int run = 0; run < runs; run++) {
                int arm = study.experiment().plan().member(run).arm();
                MemberResult result = Objects.requireNonNull(results.of(run));
                held[arm] += result.value(Column.whole(Measure.FINAL_BIOMASS_T_KM2)) >= needed ? 1 : 0;
                failed[arm / 2] += result.failed() ? 1 : 0;
            }
            return new Replays(
                    trials.replicates(),
                    years,
                    needed,
                    IntStream.range(0, names.size())
                            .mapToObj(rain ->
                                    new Tally(names.get(rain), held[2 * rain + 1], held[2 * rain], failed[rain]))
                            .toList());
        }
    }

    private static Map<String, Object> experiment(Case question, String event, double years) {
        Map<String, Object> arms = new LinkedHashMap<>();
        Map<String, Object> contrasts = new LinkedHashMap<>();
        question.trials().rains().forEach((name, rain) -> {
            Map<String, @Nullable Object> without = new LinkedHashMap<>(Map.of("climate.rain", rain));
            without.put("events." + event, null);
            arms.put(name + "-unplanted", without);
            arms.put(name + "-planted", Map.of("climate.rain", rain));
            contrasts.put(name, List.of(name + "-planted", name + "-unplanted"));
        });
        Map<String, Object> experiment = new LinkedHashMap<>();
        experiment.put("format", Formats.CURRENT);
        experiment.put("title", "The plan under random rain");
        experiment.put("scenario", PlanFolder.REPLAY);
        experiment.put("set", Map.of("time.years", years));
        experiment.put("replicates", question.trials().replicates());
        experiment.put("arms", arms);
        experiment.put("contrasts", contrasts);
        experiment.put("measures", MEASURES);
        return experiment;
    }

    public String story() {
        int failed = tallies.stream().mapToInt(Tally::failed).sum();
        return "Under random rain, the plan holds if the land has half the target's biomass, " + Words.amount(needed)
                + " t/km², "
                + Verdict.duration(years) + " after the start. It holds in "
                + tallies.stream()
                        .map(tally -> tally.planted() + " of " + replicates + " runs under " + tally.rain() + " rain ("
                                + tally.unplanted() + " without the plan)")
                        .collect(Collectors.joining("; "))
                + "."
                + (failed == 0 ? "" : " " + Words.count(failed, "run", "runs") + " failed, and count as not holding.");
    }

    Table table() {
        return new Table(
                List.of("Rain", "Holds with the plan", "95% interval", "Holds without it"),
                tallies.stream()
                        .map(tally -> {
                            Estimate share = Estimate.wilson(tally.planted() / (double) replicates, replicates);
                            return List.of(
                                    tally.rain(),
                                    tally.planted() + " of " + replicates,
                                    Math.round(100 * share.low()) + "% to " + Math.round(100 * share.high()) + "%",
                                    tally.unplanted() + " of " + replicates);
                        })
                        .toList());
    }

    Map<String, Object> summary() {
        Map<String, Object> byRain = new LinkedHashMap<>();
        tallies.forEach(tally -> byRain.put(
                tally.rain(),
                new TreeMap<>(Map.of(
                        "held", tally.planted(), "held_without_plan", tally.unplanted(), "failed", tally.failed()))));
        return new TreeMap<>(Map.of("replicates", replicates, "years", years, "needed_t_km2", needed, "rain", byRain));
    }
}

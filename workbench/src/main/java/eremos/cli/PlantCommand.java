package eremos.cli;

import eremos.common.input.InputFile;
import eremos.common.text.Phrasing;
import eremos.land.LandFailure;
import eremos.report.planting.PlanFolder;
import eremos.report.planting.PlanSummary;
import eremos.report.run.RunReport;
import eremos.study.folder.OutputTarget;
import eremos.study.planting.PlanResult;
import eremos.study.planting.Planner;
import eremos.study.planting.PlantingCase;
import eremos.study.planting.PlantingReader;
import eremos.study.planting.PlantingRequest;
import eremos.study.planting.TargetMisfit;
import eremos.study.run.Run;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.ScenarioChange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plant", description = "Finds the cheapest planting that reaches a target.")
final class PlantCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A planting file, or a built-in name.")
    private String name = "";

    @Mixin
    private FolderOptions output = new FolderOptions();

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes one key of the planting file, as in control.min=0. A scenario's key follows 'set.'.")
    private List<String> settings = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        InputFile file = FileKindCheck.find(name, BuiltIns.PLANTING);
        PlantingRequest request = PlantingReader.read(file, ScenarioChange.parseAll(settings));
        int workers = threads.count();
        request.cases().forEach(problem -> new Run(problem.scenario(), 1).close());
        List<PlanFolder> folders =
                PlanFolder.of(request, output.or(OutputTarget.safeName(BuiltIns.stem(file.fileName()))));
        PlanFolder first = folders.get(0);
        warn(request.warnings());
        say(request.title());
        try (Planner planner = new Planner(workers);
                InterruptHandler interruption = new InterruptHandler();
                first) {
            List<PlanResult> answers = new ArrayList<>(List.of(answer(planner, first, interruption)));
            for (PlanFolder other : folders.subList(1, folders.size())) {
                try (other) {
                    if (!interruption.isInterrupted()) {
                        answers.add(answer(planner, other, interruption));
                    }
                }
            }
            if (answers.size() > 1) {
                first.finish(answers.get(0), answers);
            }
            say("\nReport: " + first.path().resolve(RunReport.FILE));
            return 0;
        } catch (LandFailure e) {
            String kept = first.isBegun() ? "Any plan found before that is kept in " + first.path() + ". " : "";
            return fail(e.getMessage() + System.lineSeparator() + kept + "Narrower bounds may help.");
        }
    }

    private PlanResult answer(Planner planner, PlanFolder folder, InterruptHandler interruption) throws IOException {
        PlantingCase problem = folder.question();
        PlanResult answer;
        List<String> story = new ArrayList<>();
        try (ProgressLine line = new ProgressLine(err())) {
            ProgressSaver saver = new ProgressSaver(folder, interruption, line);
            answer = planner.solve(problem, saver);
            folder.finish(answer, List.of());
            story.addAll(new PlanSummary(answer).story());
            if (!problem.trials().rains().isEmpty() && !interruption.isInterrupted()) {
                // An experiment keeps its own results as it goes.
                interruption.setUnsaved(false);
                story.add(folder.replay(answer, threads.count(), saver::working).story());
                folder.finish(answer, List.of());
            }
        }
        if (!problem.name().isEmpty()) {
            say("\nCase " + problem.name());
        }
        paragraphs(story);
        say("\nTo replay it: eremos run " + folder.path().resolve(PlanFolder.REPLAY));
        warn(folder.warnings());
        warn(new PlanSummary(answer).alerts().stream().map(Phrasing::plain).toList());
        return answer;
    }

    /** Shows the progress, and keeps the best plan so far. */
    private record ProgressSaver(PlanFolder folder, InterruptHandler interruption, ProgressLine line)
            implements Planner.Listener {
        @Override
        public void working(String stage) {
            String name = folder.question().name();
            line.show(() -> name.isEmpty() ? stage : name + ": " + stage, Double.NaN);
        }

        @Override
        public void searchBegins(TargetMisfit target) {
            try {
                folder.begin(target);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void improved(double[] variables, int iteration, double cost) {
            interruption.setUnsaved(true);
            try {
                folder.keep(variables, iteration, cost);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public boolean isStopped() {
            return interruption.isInterrupted();
        }
    }
}

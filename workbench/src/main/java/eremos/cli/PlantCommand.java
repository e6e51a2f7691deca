package eremos.cli;

import eremos.folder.OutputFolder;
import eremos.input.Source;
import eremos.land.LandFailure;
import eremos.planting.Answer;
import eremos.planting.Case;
import eremos.planting.Planner;
import eremos.planting.Request;
import eremos.planting.RequestReader;
import eremos.planting.Target;
import eremos.planting.results.PlanFolder;
import eremos.planting.results.Verdict;
import eremos.report.Report;
import eremos.report.Words;
import eremos.run.Run;
import eremos.scenario.BuiltIns;
import eremos.scenario.Change;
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
    private FolderOptions where = new FolderOptions();

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes one key of the planting file, as in control.min=0. A scenario's key follows 'set.'.")
    private List<String> settings = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        Source file = FileKinds.find(name, BuiltIns.PLANTING);
        Request request =
                RequestReader.read(file, settings.stream().map(Change::parse).toList());
        int workers = threads.count();
        request.cases().forEach(question -> new Run(question.scenario(), 1).close());
        List<PlanFolder> folders = PlanFolder.of(request, where.or(OutputFolder.plain(BuiltIns.stem(file.fileName()))));
        PlanFolder top = folders.get(0);
        warn(request.warnings());
        say(request.title());
        try (Planner planner = new Planner(workers);
                Interruption interruption = new Interruption();
                top) {
            List<Answer> answers = new ArrayList<>(List.of(answer(planner, top, interruption)));
            for (PlanFolder other : folders.subList(1, folders.size())) {
                try (other) {
                    if (!interruption.hasCome()) {
                        answers.add(answer(planner, other, interruption));
                    }
                }
            }
            if (answers.size() > 1) {
                top.finish(answers.get(0), answers);
            }
            say("\nReport: " + top.path().resolve(Report.FILE));
            return 0;
        } catch (LandFailure e) {
            err().println("error: " + e.getMessage());
            err().println((top.isBegun() ? "Any plan found before that is kept in " + top.path() + ". " : "")
                    + "Narrower bounds may help.");
            return Main.FAILED;
        }
    }

    private Answer answer(Planner planner, PlanFolder folder, Interruption interruption) throws IOException {
        Case question = folder.question();
        Answer answer;
        List<String> story = new ArrayList<>();
        try (Meter meter = new Meter(err())) {
            Keeper keeper = new Keeper(question, folder, interruption, meter);
            answer = planner.answer(question, keeper);
            folder.finish(answer, List.of());
            story.addAll(new Verdict(answer).story());
            if (!question.trials().rains().isEmpty() && !interruption.hasCome()) {
                // An experiment keeps its own results as it goes.
                interruption.setUnsaved(false);
                story.add(
                        folder.replay(answer, threads.count(), keeper::working).story());
                folder.finish(answer, List.of());
            }
        }
        if (!question.name().isEmpty()) {
            say("\nCase " + question.name());
        }
        paragraphs(story);
        say("\nTo replay it: eremos run " + folder.path().resolve(PlanFolder.REPLAY));
        warn(folder.warnings());
        warn(new Verdict(answer).alerts().stream().map(Words::plain).toList());
        return answer;
    }

    /** Shows the progress, and keeps the best plan so far. */
    private static final class Keeper implements Planner.Listener {
        private final PlanFolder folder;
        private final Interruption interruption;
        private final Meter meter;
        private final String prefix;

        Keeper(Case question, PlanFolder folder, Interruption interruption, Meter meter) {
            this.folder = folder;
            this.interruption = interruption;
            this.meter = meter;
            prefix = question.name().isEmpty() ? "" : question.name() + ": ";
        }

        @Override
        public void working(String stage) {
            meter.show(() -> prefix + stage, Double.NaN);
        }

        @Override
        public void aiming(Target target) {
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
            return interruption.hasCome();
        }
    }
}

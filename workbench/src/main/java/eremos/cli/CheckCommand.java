package eremos.cli;

import eremos.design.Factor;
import eremos.experiment.Expense;
import eremos.experiment.Experiment;
import eremos.experiment.ExperimentReader;
import eremos.experiment.Plan;
import eremos.experiment.Rehearsal;
import eremos.files.Georeference;
import eremos.files.Raster;
import eremos.files.Rasters;
import eremos.findings.ExperimentReport;
import eremos.input.Numbers;
import eremos.input.Source;
import eremos.model.Model;
import eremos.model.ModelReader;
import eremos.planting.Case;
import eremos.planting.Control;
import eremos.planting.Request;
import eremos.planting.RequestReader;
import eremos.report.Report;
import eremos.report.Words;
import eremos.run.Run;
import eremos.scenario.BuiltIns;
import eremos.scenario.Cost;
import eremos.scenario.Scenario;
import eremos.scenario.ScenarioReader;
import eremos.simulation.Setup;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Checks a scenario, experiment, planting, model or raster, and says what it would cost.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A file, or a built-in name.")
    private String name = "";

    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Override
    public Integer call() {
        Source file = BuiltIns.find(name, BuiltIns.values());
        if (Rasters.isRaster(file)) {
            warn(options.unused("a raster"));
            raster(file, Rasters.read(file));
            return 0;
        }
        switch (FileKinds.of(file).orElse(BuiltIns.SCENARIOS)) {
            case MODELS -> model(ModelReader.read(file));
            case PLANTING -> planting(RequestReader.read(file, options.changes(file)));
            case EXPERIMENTS -> experiment(new Rehearsal(ExperimentReader.read(file, options.changes(file))));
            default -> scenario(ScenarioReader.read(file, options.changes(file)));
        }
        return 0;
    }

    private void planting(Request request) {
        warn(request.warnings());
        say(request.file() + " is a valid planting: " + request.title());
        for (Case question : request.cases()) {
            new Run(question.scenario(), 1).close();
            Control control = question.control();
            say((question.name().isEmpty() ? "" : "Case " + question.name() + "\n") + "  "
                    + Report.setting(question.scenario().setup()));
            say("  Target:  " + question.aim().description());
            say("  Plan:    " + control.kind().name().toLowerCase(Locale.ROOT) + " from " + Numbers.exact(control.min())
                    + " to "
                    + Numbers.exact(control.max()) + ", in " + Words.count(control.cells().length, "cell", "cells")
                    + " and "
                    + Words.count(control.changes(), "period", "periods"));
            say("  Time:    up to " + Words.count(question.limits().iterations(), "iteration", "iterations")
                    + ", each worth about two runs");
        }
    }

    private void raster(Source file, Raster raster) {
        say(file + " is a valid raster: " + raster.columns() + " columns and " + raster.rows() + " rows.");
        Georeference place = raster.place();
        if (place != null) {
            say("  Cells:   "
                    + (place.unit() == Georeference.Unit.UNKNOWN
                            ? Numbers.rounded(place.dx(), 6) + " metres or degrees; say which with grid: {file, unit}"
                            : Numbers.rounded(place.cellWidthM(raster.rows()), 6) + " m by "
                                    + Numbers.rounded(place.cellHeightM(raster.rows()), 6) + " m"
                                    + (place.unit() == Georeference.Unit.DEGREES ? ", from degrees" : "")));
            say("  Corner:  " + Numbers.rounded(place.west(), 10) + ", " + Numbers.rounded(place.north(), 10)
                    + " in the north-west"
                    + (place.crs().epsg() == 0 ? "" : ", EPSG:" + place.crs().epsg()));
        }
        say("  Values:  " + summary(raster.values()));
    }

    private static String summary(double[] values) {
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return (known.getCount() == 0
                        ? ""
                        : Numbers.rounded(known.getMin(), 7) + " to " + Numbers.rounded(known.getMax(), 7) + ", mean "
                                + Numbers.rounded(known.getAverage(), 7) + "; ")
                + Numbers.grouped((double) values.length - known.getCount()) + " cells without data";
    }

    private void model(Model model) {
        warn(options.unused("a model"));
        say(model.file() + " is a valid model: " + model.name() + ", with "
                + Words.count(model.parameters().size(), "parameter", "parameters") + ".");
        model.fields()
                .forEach(field -> say("  " + field.name() + ": " + field.about()
                        + (field.unit().isEmpty() ? "" : " (" + field.unit() + ")")));
    }

    private void scenario(Scenario scenario) {
        warn(scenario.warningMessages());
        new Run(scenario, 1).close();
        Setup setup = scenario.setup();
        say(scenario.file() + " is a valid scenario: " + scenario.title());
        say("  " + Report.setting(setup));
        say("  Points:  " + Numbers.grouped(Cost.points(setup.landscape())));
        if (Cost.agents(setup) > 0) {
            say("  Agents:  " + Numbers.grouped(Cost.agents(setup)) + " households, settlers included");
        }
        say("  Memory:  about " + Cost.size(Cost.memoryBytes(setup)));
        say("  Disk:    about " + Cost.size(Cost.diskBytes(scenario)));
        say("  Time:    " + Progress.duration(Cost.processorSeconds(setup)) + " on one core, as a rough guide");
    }

    private void experiment(Rehearsal rehearsal) {
        warn(rehearsal.warnings());
        Experiment experiment = rehearsal.experiment();
        Plan plan = experiment.plan();
        say(experiment.file() + " is a valid experiment: " + experiment.title());
        say("  Runs:    " + Numbers.grouped(plan.runs()) + " = " + ExperimentReport.size(plan));
        for (Factor factor : plan.factors()) {
            say("  Varies:  " + factor.key() + ": " + ExperimentReport.values(factor)
                    + (factor.levels() > 0 ? " (" + Words.count(factor.levels(), "value", "values") + ")" : ""));
        }
        say("  Arms:    " + plan.arms().stream().map(Plan.Arm::name).collect(Collectors.joining(", ")));
        Expense expense = rehearsal.expense();
        int cores = Math.min(plan.runs(), Runtime.getRuntime().availableProcessors());
        say("  Memory:  about " + Cost.size(expense.memoryBytes()) + " with one thread");
        say("  Disk:    about " + Cost.size(expense.diskBytes()));
        say("  Time:    " + Progress.duration(4 + expense.processorSeconds() / cores) + " on "
                + Words.count(cores, "core", "cores") + ", as a rough guide");
    }
}

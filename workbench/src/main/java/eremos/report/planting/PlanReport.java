package eremos.report.planting;

import eremos.common.grid.Grid;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.Figure;
import eremos.report.page.HtmlPage;
import eremos.report.run.RunReport;
import eremos.study.folder.ResultFolder;
import eremos.study.planting.PlanFollowUp;
import eremos.study.planting.PlanResult;
import eremos.study.planting.PlantingRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the HTML report of a planting plan. */
final class PlanReport {
    private final PlanResult result;
    private final ResultFolder folder;
    private final HtmlPage page;
    private final PlanFigures figures;

    private PlanReport(PlantingRequest request, PlanResult result, ResultFolder folder) {
        this.result = result;
        this.folder = folder;
        String name = result.problem().name();
        page = new HtmlPage(request.title() + (name.isEmpty() ? "" : " (" + name + ")"));
        figures = new PlanFigures(result);
    }

    /** {@code all} holds the results to compare on this page, if there are several. */
    static void write(
            PlantingRequest request,
            PlanResult result,
            @Nullable PlanRobustness robustness,
            List<PlanResult> all,
            ResultFolder folder)
            throws IOException {
        PlanReport report = new PlanReport(request, result, folder);
        report.findings(request, robustness);
        report.plan();
        report.followUp();
        if (robustness != null) {
            report.trials(robustness);
        }
        if (all.size() > 1) {
            report.cases(all);
        }
        report.method();
        folder.write(RunReport.FILE, report.page.finish());
    }

    /** A figure across the whole page. */
    private void wide(Supplier<Figure> figure) throws IOException {
        page.raw("<div class=\"wide\">");
        page.draw(List.of(figure), folder);
        page.raw("</div>");
    }

    private void findings(PlantingRequest request, @Nullable PlanRobustness robustness) throws IOException {
        page.raw("<style>.wide .charts { grid-template-columns: 1fr; }</style>");
        page.note(RunReport.setting(result.problem().scenario().setup()));
        if (!request.about().isEmpty()) {
            page.note(request.about());
        }
        PlanSummary summary = new PlanSummary(result);
        summary.story().forEach(page::story);
        if (robustness != null) {
            page.story(robustness.story());
        }
        summary.alertsWith(request.warnings()).forEach(page::alert);
        wide(figures::overview);
    }

    private void plan() throws IOException {
        page.element("h2", "The plan");
        wide(figures::throughTime);
        List<Supplier<Figure>> charts = new ArrayList<>(List.of(figures::work));
        PlanFollowUp followUp = result.followUp();
        if (followUp != null) {
            charts.add(() -> figures.misfit(followUp));
        }
        charts.addAll(List.of(figures::tradeOff, figures::search));
        page.draw(charts, folder);
    }

    private void followUp() throws IOException {
        PlanFollowUp followUp = result.followUp();
        if (followUp != null && followUp.years() > 0) {
            page.element("h2", "Once planting stops");
            page.draw(List.of(() -> figures.misfitLater(followUp), () -> figures.biomassLater(followUp)), folder);
            wide(() -> figures.afterwards(followUp));
        }
    }

    private void trials(PlanRobustness robustness) {
        page.element("h2", "Under random rain")
                .table(robustness.table().heading(), robustness.table().rows());
        page.raw("<p><a href=\"" + PlanRobustness.FOLDER + "/" + RunReport.FILE
                + "\">The experiment's own report</a></p>");
    }

    private void cases(List<PlanResult> all) throws IOException {
        page.element("h2", "All cases");
        List<String> heading =
                List.of("Case", "Misfit without a plan", "With it", "Share left", "Reached", "Stays on target");
        page.table(heading, all.stream().map(PlanReport::caseRow).toList());
        for (PlanResult other : all.subList(1, all.size())) {
            // A case's name holds nothing that needs escaping.
            String name = other.problem().name();
            page.raw("<p><a href=\"" + PlanFolder.CASES + "/" + name + "/" + RunReport.FILE + "\">The full report for "
                    + name + "</a></p>");
        }
        Grid grid = result.problem().grid();
        if (all.stream().allMatch(each -> each.problem().grid().equals(grid))) {
            wide(() -> PlanFigures.cases(PlanFigures.CASES, "The plan and the land in each case", all));
        }
    }

    private static List<String> caseRow(PlanResult result) {
        return List.of(
                result.problem().name(),
                Phrasing.amount(result.misfitUncontrolled()),
                Phrasing.amount(result.misfit()),
                PlanSummary.percent(result.share(result.misfit())),
                result.reached() ? "yes" : "no",
                timeOnTarget(result));
    }

    private static String timeOnTarget(PlanResult result) {
        PlanFollowUp followUp = result.followUp();
        if (followUp == null || followUp.years() == 0 || !result.reached()) {
            return "";
        }
        double years = result.yearsOnTarget();
        return Double.isNaN(years)
                ? "over " + PlanSummary.duration(followUp.years())
                : "under " + PlanSummary.duration(years);
    }

    private void method() {
        page.element("h2", "How it was found");
        page.element(
                "p",
                "The misfit is half the mean squared gap to the target, in each field's own unit, times that field's weight."
                        + " The search lowers the misfit plus the price of the work, and finds a minimum near where it starts. "
                        + new PlanSummary(result).search()
                        + " Every misfit here comes from an ordinary run, which 'eremos run " + PlanFolder.REPLAY
                        + "' repeats.");
        page.table(
                List.of("weights.effort", "weights.amount", "Effort", "Amount", "Misfit", "Share left"),
                result.options().stream()
                        .map(option -> List.of(
                                Numbers.rounded(option.prices().effort(), 3)
                                        + (option.prices().equals(result.prices()) ? " (this plan)" : ""),
                                Numbers.rounded(option.prices().amount(), 3),
                                Phrasing.amount(option.effort()),
                                Phrasing.amount(option.amount()),
                                Phrasing.amount(option.misfit()),
                                PlanSummary.percent(result.share(option.misfit()))))
                        .toList());
    }
}

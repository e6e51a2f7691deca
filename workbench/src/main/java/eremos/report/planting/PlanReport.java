package eremos.report.planting;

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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page that shows a plan. */
final class PlanReport {
    private final PlanResult answer;
    private final ResultFolder folder;
    private final HtmlPage page;
    private final PlanFigures pictures;

    private PlanReport(PlantingRequest request, PlanResult answer, ResultFolder folder) {
        this.answer = answer;
        this.folder = folder;
        String name = answer.question().name();
        page = new HtmlPage(request.title() + (name.isEmpty() ? "" : " (" + name + ")"));
        pictures = new PlanFigures(answer);
    }

    /** {@code all} holds the answers to compare on this page, if there are several. */
    static void write(
            PlantingRequest request,
            PlanResult answer,
            @Nullable PlanRobustness replays,
            List<PlanResult> all,
            ResultFolder folder)
            throws IOException {
        PlanReport report = new PlanReport(request, answer, folder);
        report.result(request, replays);
        report.plan();
        report.sequel();
        if (replays != null) {
            report.trials(replays);
        }
        if (all.size() > 1) {
            report.cases(all);
        }
        report.numbers();
        folder.write(RunReport.FILE, report.page.finish());
    }

    /** A figure across the whole page. */
    private void wide(Supplier<Figure> figure) throws IOException {
        page.raw("<div class=\"wide\">");
        page.draw(List.of(figure), folder);
        page.raw("</div>");
    }

    private void result(PlantingRequest request, @Nullable PlanRobustness replays) throws IOException {
        page.raw("<style>.wide .charts { grid-template-columns: 1fr; }</style>");
        page.element(
                "p class=\"setting\"",
                RunReport.setting(answer.question().scenario().setup()));
        if (!request.about().isEmpty()) {
            page.element("p class=\"setting\"", request.about());
        }
        PlanSummary verdict = new PlanSummary(answer);
        verdict.story().forEach(paragraph -> page.element("p class=\"story\"", paragraph));
        if (replays != null) {
            page.element("p class=\"story\"", replays.story());
        }
        Stream.concat(verdict.alerts().stream(), request.warnings().stream())
                .forEach(alert -> page.element("p class=\"alert\"", alert));
        wide(pictures::overview);
    }

    private void plan() throws IOException {
        page.element("h2", "The plan");
        wide(pictures::throughTime);
        List<Supplier<Figure>> charts = new ArrayList<>(List.of(pictures::work));
        PlanFollowUp followUp = answer.followUp();
        if (followUp != null) {
            charts.add(() -> pictures.misfit(followUp, false));
        }
        charts.addAll(List.of(pictures::tradeOff, pictures::search));
        page.draw(charts, folder);
    }

    private void sequel() throws IOException {
        PlanFollowUp followUp = answer.followUp();
        if (followUp != null && followUp.years() > 0) {
            page.element("h2", "Once planting stops");
            page.draw(List.of(() -> pictures.misfit(followUp, true), () -> pictures.biomass(followUp)), folder);
            wide(() -> pictures.afterwards(followUp));
        }
    }

    private void trials(PlanRobustness replays) {
        page.element("h2", "Under random rain")
                .table(replays.table().heading(), replays.table().rows());
        page.raw("<p><a href=\"" + PlanRobustness.FOLDER + "/" + RunReport.FILE
                + "\">The experiment's own report</a></p>");
    }

    private void cases(List<PlanResult> all) throws IOException {
        page.element("h2", "All cases");
        page.table(
                List.of("Case", "Misfit without a plan", "With it", "Share left", "Reached", "Stays on target"),
                all.stream()
                        .map(each -> List.of(
                                each.question().name(),
                                Phrasing.amount(each.misfitUncontrolled()),
                                Phrasing.amount(each.misfit()),
                                PlanSummary.percent(each.share(each.misfit())),
                                each.reached() ? "yes" : "no",
                                lasts(each)))
                        .toList());
        for (PlanResult other : all.subList(1, all.size())) {
            // A case's name holds nothing that needs escaping.
            String name = other.question().name();
            page.raw("<p><a href=\"" + PlanFolder.CASES + "/" + name + "/" + RunReport.FILE + "\">The full report for "
                    + name + "</a></p>");
        }
        if (all.stream()
                .allMatch(
                        each -> each.question().grid().equals(answer.question().grid()))) {
            wide(() -> PlanFigures.cases(PlanFigures.CASES, "The plan and the land in each case", all));
        }
    }

    private static String lasts(PlanResult answer) {
        PlanFollowUp followUp = answer.followUp();
        if (followUp == null || followUp.years() == 0 || !answer.reached()) {
            return "";
        }
        double years = answer.yearsOnTarget();
        return Double.isNaN(years)
                ? "over " + PlanSummary.duration(followUp.years())
                : "under " + PlanSummary.duration(years);
    }

    private void numbers() {
        page.element("h2", "How it was found");
        page.element(
                "p",
                "The misfit is half the mean squared gap to the target, in each field's own unit, times that field's weight."
                        + " The search lowers the misfit plus the price of the work, and finds a minimum near where it starts. "
                        + new PlanSummary(answer).search()
                        + " Every misfit here comes from an ordinary run, which 'eremos run " + PlanFolder.REPLAY
                        + "' repeats.");
        page.table(
                List.of("weights.effort", "weights.amount", "Effort", "Amount", "Misfit", "Share left"),
                answer.options().stream()
                        .map(option -> List.of(
                                Numbers.rounded(option.prices().effort(), 3)
                                        + (option.prices().equals(answer.prices()) ? " (this plan)" : ""),
                                Numbers.rounded(option.prices().amount(), 3),
                                Phrasing.amount(option.effort()),
                                Phrasing.amount(option.amount()),
                                Phrasing.amount(option.misfit()),
                                PlanSummary.percent(answer.share(option.misfit()))))
                        .toList());
    }
}

package eremos.planting.results;

import eremos.folder.ResultFolder;
import eremos.input.Numbers;
import eremos.planting.Answer;
import eremos.planting.Request;
import eremos.planting.Sequel;
import eremos.report.Figure;
import eremos.report.Html;
import eremos.report.Report;
import eremos.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page that shows a plan. */
final class PlanReport {
    private final Answer answer;
    private final ResultFolder folder;
    private final Html page;
    private final Pictures pictures;

    private PlanReport(Request request, Answer answer, ResultFolder folder) {
        this.answer = answer;
        this.folder = folder;
        String name = answer.question().name();
        page = new Html(request.title() + (name.isEmpty() ? "" : " (" + name + ")"));
        pictures = new Pictures(answer);
    }

    /** {@code all} holds the answers to compare on this page, if there are several. */
    static void write(Request request, Answer answer, @Nullable Replays replays, List<Answer> all, ResultFolder folder)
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
        folder.write(Report.FILE, report.page.finish());
    }

    /** A figure across the whole page. */
    private void wide(Supplier<Figure> figure) throws IOException {
        page.raw("<div class=\"wide\">");
        page.draw(List.of(figure), folder);
        page.raw("</div>");
    }

    private void result(Request request, @Nullable Replays replays) throws IOException {
        page.raw("<style>.wide .charts { grid-template-columns: 1fr; }</style>");
        page.element(
                "p class=\"setting\"",
                Report.setting(answer.question().scenario().setup()));
        if (!request.about().isEmpty()) {
            page.element("p class=\"setting\"", request.about());
        }
        Verdict verdict = new Verdict(answer);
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
        Sequel sequel = answer.sequel();
        if (sequel != null) {
            charts.add(() -> pictures.misfit(sequel, false));
        }
        charts.addAll(List.of(pictures::tradeOff, pictures::search));
        page.draw(charts, folder);
    }

    private void sequel() throws IOException {
        Sequel sequel = answer.sequel();
        if (sequel != null && sequel.years() > 0) {
            page.element("h2", "Once planting stops");
            page.draw(List.of(() -> pictures.misfit(sequel, true), () -> pictures.biomass(sequel)), folder);
            wide(() -> pictures.afterwards(sequel));
        }
    }

    private void trials(Replays replays) {
        page.element("h2", "Under random rain")
                .table(replays.table().heading(), replays.table().rows());
        page.raw("<p><a href=\"" + Replays.FOLDER + "/" + Report.FILE + "\">The experiment's own report</a></p>");
    }

    private void cases(List<Answer> all) throws IOException {
        page.element("h2", "All cases");
        page.table(
                List.of("Case", "Misfit without a plan", "With it", "Share left", "Reached", "Stays on target"),
                all.stream()
                        .map(each -> List.of(
                                each.question().name(),
                                Words.amount(each.misfitUncontrolled()),
                                Words.amount(each.misfit()),
                                Verdict.percent(each.share(each.misfit())),
                                each.reached() ? "yes" : "no",
                                lasts(each)))
                        .toList());
        for (Answer other : all.subList(1, all.size())) {
            // A case's name holds nothing that needs escaping.
            String name = other.question().name();
            page.raw("<p><a href=\"" + PlanFolder.CASES + "/" + name + "/" + Report.FILE + "\">The full report for "
                    + name + "</a></p>");
        }
        if (all.stream()
                .allMatch(
                        each -> each.question().grid().equals(answer.question().grid()))) {
            wide(() -> Pictures.cases(Pictures.CASES, "The plan and the land in each case", all));
        }
    }

    private static String lasts(Answer answer) {
        Sequel sequel = answer.sequel();
        if (sequel == null || sequel.years() == 0 || !answer.reached()) {
            return "";
        }
        double years = answer.yearsOnTarget();
        return Double.isNaN(years) ? "over " + Verdict.duration(sequel.years()) : "under " + Verdict.duration(years);
    }

    private void numbers() {
        page.element("h2", "How it was found");
        page.element(
                "p",
                "The misfit is half the mean squared gap to the target, in each field's own unit, times that field's weight."
                        + " The search lowers the misfit plus the price of the work, and finds a minimum near where it starts. "
                        + new Verdict(answer).search()
                        + " Every misfit here comes from an ordinary run, which 'eremos run " + PlanFolder.REPLAY
                        + "' repeats.");
        page.table(
                List.of("weights.effort", "weights.amount", "Effort", "Amount", "Misfit", "Share left"),
                answer.options().stream()
                        .map(option -> List.of(
                                Numbers.rounded(option.prices().effort(), 3)
                                        + (option.prices().equals(answer.prices()) ? " (this plan)" : ""),
                                Numbers.rounded(option.prices().amount(), 3),
                                Words.amount(option.effort()),
                                Words.amount(option.amount()),
                                Words.amount(option.misfit()),
                                Verdict.percent(answer.share(option.misfit()))))
                        .toList());
    }
}

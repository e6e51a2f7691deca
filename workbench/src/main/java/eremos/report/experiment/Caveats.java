package eremos.report.experiment;

import eremos.agents.quantities.Measure;
import eremos.agents.simulation.CellAgent;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.page.HtmlPage;
import eremos.study.experiment.ExperimentStore;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.experiment.WarningSummary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lists what a reader must know before the findings: runs that are missing, failed or could not collapse, and warnings. */
final class Caveats {
    private static final int MOST_REASONS = 3;
    private static final int MOST_WARNINGS = 10;

    private final ExperimentStore store;
    private final List<String> reasons = new ArrayList<>();
    /** For each region whose damage is among the measures, the runs whose land had nothing to lose. */
    private final Map<MeasureColumn, Integer> bare = new LinkedHashMap<>();

    Caveats(ExperimentStore store) {
        this.store = store;
        store.experiment().analysis().measures().stream()
                .filter(column -> column.measure().isDamage())
                .map(column -> column.beside(Measure.COLLAPSED))
                .forEach(column -> bare.put(column, 0));
    }

    void add(MemberResult result) {
        if (result.failed() && reasons.size() < MOST_REASONS) {
            reasons.add("Run " + result.run() + ": " + result.failure());
        }
        bare.replaceAll((column, runs) -> result.wasBare(column) ? runs + 1 : runs);
    }

    /** The caveats that come from the results, and not from the input files. */
    List<String> alerts() {
        List<String> alerts = new ArrayList<>();
        if (store.done() < store.experiment().plan().runs()) {
            alerts.add("Only " + Numbers.grouped(store.done())
                    + " of the runs have been made, and these findings rest on them.");
        }
        bare.forEach((column, runs) -> {
            if (runs > 0) {
                alerts.add("In " + Phrasing.count(runs, "run", "runs") + " the land" + EstimateText.inRegion(column)
                        + " was bare from the start, with under " + Numbers.exact(CellAgent.BARE_BELOW)
                        + " t/km². Such land has nothing to lose, so those runs are counted apart, and are left out"
                        + " of the estimates of collapse and degradation.");
            }
        });
        if (store.failed() > 0) {
            alerts.add(Phrasing.count(store.failed(), "run", "runs") + " failed. The estimates leave failed runs out,"
                    + " and so mislead if runs fail for a reason that bears on the outcome.");
        }
        return alerts;
    }

    private static String withoutPlace(String warning) {
        return warning.substring(warning.indexOf(": ") + 1);
    }

    void write(HtmlPage html) {
        List<WarningSummary> counted = store.runWarnings();
        counted.forEach(warning -> html.alert(warning.describe(store.done())));
        // A counted warning names the folder's copy of a file, and an earlier one the original.
        List<String> said = counted.stream()
                .flatMap(warning -> warning.messages().stream())
                .map(Caveats::withoutPlace)
                .toList();
        List<String> warnings = store.warnings().stream()
                .filter(warning -> !said.contains(withoutPlace(warning)))
                .toList();
        warnings.stream().limit(MOST_WARNINGS).forEach(html::alert);
        if (warnings.size() > MOST_WARNINGS) {
            html.note("More warnings are in experiment.json.");
        }
        alerts().forEach(html::alert);
        reasons.forEach(html::note);
    }
}

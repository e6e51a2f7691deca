package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.common.text.TextTable;
import eremos.report.chart.Figure;
import eremos.report.page.HtmlPage;
import eremos.report.run.RunReport;
import eremos.report.validation.Paper;
import eremos.report.validation.PaperResults;
import eremos.report.validation.ValidationRow;
import eremos.study.folder.FolderClaim;
import eremos.study.folder.OutputTarget;
import eremos.study.folder.ResultFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "validate", description = "Recomputes the papers' results, and shows them beside the published ones.")
final class ValidateCommand extends Subcommand {
    private static final int COLUMN_WIDTH = 40;
    private static final String MARKDOWN = "validation.md";
    private static final String JSON = "validation.json";

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PAPER",
            description = "Some of kraenkel, kinast, hellden, liang and wang.")
    private List<String> only = new ArrayList<>();

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Override
    public Integer call() throws IOException {
        List<Paper> papers = papers();
        int workers = threads.count();
        FolderClaim claim = new FolderClaim(FolderClaim.Kind.VALIDATE).writes(MARKDOWN, JSON, RunReport.FILE);
        papers.forEach(paper -> claim.writes(Figure.files(paper.figures())));
        Optional<OutputTarget> out = results.folder("validation", claim);
        Map<Paper, PaperResults> all = new EnumMap<>(Paper.class);
        for (Paper paper : papers) {
            err().println("Checking " + paper + " (" + (all.size() + 1) + " of " + papers.size() + ")");
            PaperResults findings = paper.check(workers);
            all.put(paper, findings);
            if (!results.json) {
                say(paper.title() + "\n\n" + findings.table().wrapped(COLUMN_WIDTH) + "\n");
                findings.notes().forEach(note -> say(note + "\n"));
            }
        }
        say(results.json ? DocumentWriter.json(json(all)).strip() : summary(all));
        if (out.isPresent()) {
            try (ResultFolder folder = out.get().open(claim)) {
                write(folder, all);
            }
        }
        return 0;
    }

    private List<Paper> papers() {
        List<String> names = Arrays.stream(Paper.values()).map(Paper::toString).toList();
        List<String> wanted = only.stream()
                .map(name -> OptionValues.of("--only", name).choice(names))
                .toList();
        return Arrays.stream(Paper.values())
                .filter(paper -> wanted.isEmpty() || wanted.contains(paper.toString()))
                .toList();
    }

    private static String summary(Map<Paper, PaperResults> all) {
        List<ValidationRow> rows = all.values().stream()
                .flatMap(findings -> findings.rows().stream())
                .toList();
        Map<String, Long> counts =
                rows.stream().collect(Collectors.groupingBy(ValidationRow::verdict, Collectors.counting()));
        return ValidationRow.VERDICTS.stream()
                .map(verdict -> counts.getOrDefault(verdict, 0L) + " " + verdict)
                .collect(Collectors.joining(", ", "Of " + rows.size() + " results: ", "."));
    }

    private static Map<String, Object> json(Map<Paper, PaperResults> all) {
        List<Object> rows = new ArrayList<>();
        all.forEach((paper, findings) -> findings.rows().forEach(row -> {
            Map<String, String> named = new LinkedHashMap<>();
            named.put("paper", paper.toString());
            named.put("where", row.where());
            named.put("published", row.published());
            named.put("ours", row.ours());
            named.put("verdict", row.verdict());
            named.put("reconstruction", row.reconstruction());
            rows.add(named);
        }));
        return Map.of("results", rows);
    }

    private void write(ResultFolder folder, Map<Paper, PaperResults> all) throws IOException {
        HtmlPage page = new HtmlPage("The papers' results, and ours").element("p class=\"story\"", summary(all));
        StringBuilder markdown = new StringBuilder(summary(all) + "\n");
        for (Map.Entry<Paper, PaperResults> entry : all.entrySet()) {
            PaperResults findings = entry.getValue();
            TextTable table = findings.table();
            page.element("h2", entry.getKey().title()).textTable(table.heading(), table.rows());
            markdown.append("\n## " + entry.getKey().title() + "\n\n" + table.markdown());
            for (String note : findings.notes()) {
                page.element("p class=\"setting\"", note);
                markdown.append("\n" + note + "\n");
            }
            markdown.append("\n");
            page.draw(findings.figures(), folder)
                    .forEach(figure -> markdown.append("<img src=\"figures/" + figure.name()
                            + ".png\" width=\"400\" alt=\"" + figure.title() + "\">\n"));
        }
        folder.write(MARKDOWN, markdown.toString());
        folder.write(JSON, DocumentWriter.json(json(all)));
        err().println("Report: " + folder.write(RunReport.FILE, page.finish()));
    }
}

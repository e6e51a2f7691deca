package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.common.text.TextTable;
import eremos.report.page.HtmlPage;
import eremos.report.validation.Paper;
import eremos.report.validation.PaperResults;
import eremos.report.validation.ValidationRow;
import eremos.study.folder.FolderClaim;
import eremos.study.folder.ResultFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "validate", description = "Recomputes the papers' results, and shows them beside the published ones.")
final class ValidateCommand extends ReportingCommand {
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

    ValidateCommand() {
        super(FolderClaim.Kind.VALIDATE, MARKDOWN, JSON);
    }

    @Override
    public Integer call() throws IOException {
        Set<Paper> papers = only.isEmpty() ? EnumSet.allOf(Paper.class) : EnumSet.noneOf(Paper.class);
        only.forEach(name -> papers.add(OptionValues.of("--only", name).choice(Paper.class)));
        int workers = threads.count();
        checkFolder(
                "validation",
                papers.stream().flatMap(paper -> paper.figures().stream()).toList());
        Map<Paper, PaperResults> all = new EnumMap<>(Paper.class);
        for (Paper paper : papers) {
            err().println("Checking " + paper + " (" + (all.size() + 1) + " of " + papers.size() + ")");
            PaperResults findings = paper.check(workers);
            all.put(paper, findings);
            if (!json) {
                say(paper.title() + "\n\n" + findings.table().wrapped(COLUMN_WIDTH) + "\n");
                findings.notes().forEach(note -> say(note + "\n"));
            }
        }
        print(toJson(all), summary(all));
        writeReport(folder -> write(folder, all));
        return 0;
    }

    private static String summary(Map<Paper, PaperResults> all) {
        List<String> verdicts = all.values().stream()
                .flatMap(findings -> findings.rows().stream())
                .map(ValidationRow::verdict)
                .toList();
        return ValidationRow.VERDICTS.stream()
                .map(verdict -> Collections.frequency(verdicts, verdict) + " " + verdict)
                .collect(Collectors.joining(", ", "Of " + verdicts.size() + " results: ", "."));
    }

    private static Map<String, Object> toJson(Map<Paper, PaperResults> all) {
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

    private static HtmlPage write(ResultFolder folder, Map<Paper, PaperResults> all) throws IOException {
        HtmlPage page = new HtmlPage("The papers' results, and ours").story(summary(all));
        StringBuilder markdown = new StringBuilder(summary(all) + "\n");
        for (Map.Entry<Paper, PaperResults> entry : all.entrySet()) {
            PaperResults findings = entry.getValue();
            TextTable table = findings.table();
            page.element("h2", entry.getKey().title()).textTable(table.heading(), table.rows());
            markdown.append("\n## " + entry.getKey().title() + "\n\n" + table.markdown());
            for (String note : findings.notes()) {
                page.note(note);
                markdown.append("\n" + note + "\n");
            }
            markdown.append("\n");
            page.draw(findings.figures(), folder)
                    .forEach(figure -> markdown.append("<img src=\"figures/" + figure.name()
                            + ".png\" width=\"400\" alt=\"" + figure.title() + "\">\n"));
        }
        folder.write(MARKDOWN, markdown.toString());
        folder.write(JSON, DocumentWriter.json(toJson(all)));
        return page;
    }
}

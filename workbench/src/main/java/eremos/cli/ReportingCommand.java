package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.report.chart.Figure;
import eremos.report.page.HtmlPage;
import eremos.report.run.RunReport;
import eremos.study.folder.FolderClaim;
import eremos.study.folder.OutputTarget;
import eremos.study.folder.ResultFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that prints an analysis as text or JSON, and may also write it to a folder with a report. */
abstract class ReportingCommand extends Subcommand {
    /** Writes a command's own files and figures, and returns the page of its report. */
    interface Contents {
        HtmlPage write(ResultFolder folder) throws IOException;
    }

    @Option(names = "--json", description = "Prints JSON, and writes no files unless --out is given.")
    boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the report and its figures go.")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Writes into a folder that is not empty, but replaces no file of yours.")
    private boolean force;

    private final FolderClaim claim;
    private @Nullable OutputTarget target;

    ReportingCommand(FolderClaim.Kind kind, String... files) {
        claim = new FolderClaim(kind).writes(files).writes(RunReport.FILE);
    }

    /** Before the work, checks the folder that was asked for, or else, without --json, a new one of this name. */
    final void checkFolder(String name, Collection<String> figures) throws IOException {
        if (out != null || !json) {
            target = new OutputTarget(out, force, OutputTarget.safeName(name));
            target.check(claim.writes(Figure.files(figures)));
        }
    }

    final void print(Object asJson, String asText) {
        say(json ? DocumentWriter.json(asJson).strip() : asText);
    }

    /** Does nothing unless {@link #checkFolder} has chosen a folder. */
    final void writeReport(Contents contents) throws IOException {
        if (target != null) {
            try (ResultFolder folder = target.open(claim)) {
                err().println("Report: "
                        + folder.write(RunReport.FILE, contents.write(folder).finish()));
            }
        }
    }
}

package eremos.cli;

import eremos.common.text.Phrasing;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Results go to stdout, and all else to stderr. Other modules add commands as services of this type. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    protected final void say(String line) {
        spec.commandLine().getOut().println(Phrasing.plain(line));
    }

    /** Sets each off by an empty line, and breaks it at 100 columns. */
    final void paragraphs(List<String> story) {
        story.forEach(paragraph ->
                say("\n" + paragraph.replaceAll("(.{1,100})(?: |$)", "$1\n").strip()));
    }

    /** For data, which must reach stdout unchanged. */
    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    protected final void warn(List<String> warnings) {
        warnings.forEach(warning -> err().println("warning: " + warning));
    }

    final CommandLine root() {
        return spec.root().commandLine();
    }
}

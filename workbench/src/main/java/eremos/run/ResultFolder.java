package eremos.run;

import eremos.checkpoint.FolderLock;
import eremos.report.Canvas;
import eremos.report.Figure;
import eremos.report.Html;
import eremos.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where an analysis writes its page, figures and tables. The folder is checked at once, and made on first use. */
public final class ResultFolder {
    private final @Nullable Path wanted;
    private final String name;
    private @Nullable Path made;

    /** If none is wanted, it is a new folder of this name under out/. */
    public ResultFolder(@Nullable Path wanted, boolean force, String name) throws IOException {
        this.wanted = wanted;
        this.name = name.replaceAll("[^\\w.-]+", "-");
        OutputFolder.requireWritable(wanted == null ? OutputFolder.USUAL : wanted);
        if (wanted != null && Files.exists(wanted)) {
            FolderLock.requireFree(wanted);
            OutputFolder.requireEmpty(wanted, force);
        }
    }

    public Path folder() throws IOException {
        if (made == null) {
            made = wanted == null
                    ? OutputFolder.fresh(Files.createDirectories(OutputFolder.USUAL), name)
                    : Files.createDirectories(wanted);
        }
        return made;
    }

    public Path write(String file, String text) throws IOException {
        return Files.writeString(folder().resolve(file), text);
    }

    /** Draws the figures into figures/ and onto the page; without fonts, the page says what to install. */
    public List<Figure> draw(Html page, List<Supplier<Figure>> figures) throws IOException {
        if (!Canvas.canDraw()) {
            page.element("p class=\"alert\"", Canvas.NO_FONT);
            return List.of();
        }
        List<Figure> drawn = figures.parallelStream().map(Supplier::get).toList();
        Path pictures = Files.createDirectories(folder().resolve(Report.FIGURES));
        for (Figure figure : drawn) {
            Files.write(pictures.resolve(figure.name() + ".png"), figure.png());
        }
        page.figures(drawn);
        return drawn;
    }

    public Path finish(Html page) throws IOException {
        return write(Report.FILE, page.finish());
    }
}

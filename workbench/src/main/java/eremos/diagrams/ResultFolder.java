package eremos.diagrams;

import eremos.checkpoint.FolderLock;
import eremos.input.InputException;
import eremos.report.Canvas;
import eremos.report.Figure;
import eremos.report.Html;
import eremos.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
        Path place = wanted == null ? Path.of("out") : wanted;
        Path existing = place.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(place, "results need a folder that can be written. Choose another with --out.");
        }
        if (wanted != null) {
            FolderLock.requireFree(wanted);
        }
        if (wanted != null && !force && Files.exists(wanted)) {
            try (Stream<Path> entries = Files.list(wanted)) {
                if (entries.findAny().isPresent()) {
                    throw new InputException(wanted, "this folder is not empty. Choose another, or add --force.");
                }
            }
        }
    }

    public Path folder() throws IOException {
        if (made == null) {
            made = wanted == null ? unused() : wanted;
            Files.createDirectories(made);
        }
        return made;
    }

    private Path unused() throws IOException {
        Path parent = Files.createDirectories(Path.of("out"));
        Path folder = parent.resolve(name);
        for (int copy = 2; !folder.toFile().mkdir(); copy++) {
            if (Files.notExists(folder, LinkOption.NOFOLLOW_LINKS)) {
                return Files.createDirectory(folder);
            }
            folder = parent.resolve(name + "-" + copy);
        }
        return folder;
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

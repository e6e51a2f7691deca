package eremos.gui.window;

import eremos.classroom.drawing.ChartKind;
import eremos.classroom.drawing.ChartRow;
import eremos.classroom.drawing.MapPortrayal;
import eremos.classroom.drawing.ViewImages;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.FutureScript;
import eremos.classroom.playback.RunCache;
import eremos.classroom.playback.ViewData;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.gui.widgets.Components;
import java.awt.Component;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.SwingUtilities;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.jspecify.annotations.Nullable;

/** Saves and exports what is in the window, and asks before anything is lost or replaced. */
final class SaveActions {
    private static Path folder = Path.of("").toAbsolutePath();

    private final LessonSession session;
    private final MapViewState mapState;
    private final StatusBar banner;
    private final SavedScripts saves;
    private @Nullable Thread job;

    /** Work that writes files, away from Swing's thread. */
    private interface Job {
        void run(DoubleConsumer progress) throws IOException;
    }

    SaveActions(LessonSession session, MapViewState mapState, StatusBar banner) {
        this.session = session;
        this.mapState = mapState;
        this.banner = banner;
        saves = new SavedScripts(session.lesson());
    }

    static Optional<Path> chooseToOpen(Component window) {
        JFileChooser chooser = new JFileChooser(folder.toFile());
        chooser.setDialogTitle("Open a scenario or a lesson");
        chooser.setFileFilter(new FileNameExtensionFilter("Scenarios and lessons", "yaml", "yml", "json"));
        return chosen(chooser, chooser.showOpenDialog(window));
    }

    private static Optional<Path> chosen(JFileChooser chooser, int answer) {
        if (answer != JFileChooser.APPROVE_OPTION) {
            return Optional.empty();
        }
        Path file = chooser.getSelectedFile().toPath().toAbsolutePath();
        folder = file.resolveSibling("");
        return Optional.of(file);
    }

    /** Puts a question with some answers and Cancel. Returns the answer's place, or -1. */
    int ask(String question, String... answers) {
        Object[] all =
                Stream.concat(Arrays.stream(answers), Stream.of("Cancel")).toArray();
        int answer = JOptionPane.showOptionDialog(
                banner.getRootPane(),
                Components.paragraph(question),
                "Eremos",
                JOptionPane.DEFAULT_OPTION,
                JOptionPane.PLAIN_MESSAGE,
                null,
                all,
                all[0]);
        return answer < answers.length ? answer : -1;
    }

    /** Whether the changes may go: there are none, or the user has saved them or let them go. */
    boolean mayDrop(String when) {
        if (saves.hold(session.request().futures())) {
            return true;
        }
        session.pause();
        int answer = ask("Do you want to save your changes as a scenario " + when + "?", "Save…", "Don't save");
        return answer == 1 || (answer == 0 && save());
    }

    /** Whether the lesson may be closed. */
    boolean mayClose(String when) {
        return (!isBusy() || ask("A file is still being written. Stop writing it?", "Stop") == 0) && mayDrop(when);
    }

    private boolean isBusy() {
        return job != null && job.isAlive();
    }

    /** Asks for a name, and returns a file for each of some futures; or none, if the user thinks better of it. */
    private List<Path> choose(String title, String suffix, String extension, int count) {
        if (isBusy()) {
            throw new InputException("Another file is still being written. Wait until it is done.");
        }
        session.pause();
        JFileChooser chooser = new JFileChooser(folder.toFile());
        chooser.setDialogTitle(title);
        chooser.setSelectedFile(folder.resolve(session.lesson().name().replaceFirst("(-mine)?$", suffix) + extension)
                .toFile());
        List<Path> files = chosen(chooser, chooser.showSaveDialog(banner.getRootPane()))
                .map(file -> FileExports.names(file, extension, count))
                .orElse(List.of());
        for (Path file : files) {
            if (extension.isEmpty() ? Files.exists(file) : Files.isDirectory(file)) {
                throw new InputException(file, "a folder or a file of this name is in the way. Choose another name.");
            }
            if (!Files.isDirectory(file.resolveSibling(""))) {
                throw new InputException(file, "its folder does not exist. Choose another, or make it first.");
            }
        }
        return mayReplace(files) ? files : List.of();
    }

    /** Whether the user lets those of these files go that exist. They are named from the folder that was chosen. */
    private boolean mayReplace(List<Path> files) {
        List<String> taken = files.stream()
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .map(file -> folder.normalize().relativize(file).toString())
                .toList();
        String question =
                String.join(" and ", taken) + (taken.size() > 1 ? " exist. Replace them?" : " exists. Replace it?");
        return taken.isEmpty() || ask(question, "Replace") == 0;
    }

    private static String listed(List<Path> files) {
        return files.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.joining(" and "));
    }

    boolean save() {
        List<Path> files = choose(
                "Save as a scenario",
                "-mine",
                ".yaml",
                session.request().futures().scripts().size());
        FuturePair futures = session.request().futures();
        if (files.isEmpty()) {
            return false;
        }
        InputFile lesson = session.lesson().file();
        if (!session.lesson().questions().isEmpty()
                && !lesson.bundled()
                && files.contains(Path.of(lesson.location()).toAbsolutePath().normalize())) {
            throw new InputException(
                    lesson, "this is the lesson itself, whose questions would be lost. Choose another name.");
        }
        try {
            Map<Path, byte[]> contents = new LinkedHashMap<>();
            for (int side = 0; side < files.size(); side++) {
                contents.putAll(FileExports.scenario(futures.scripts().get(side), files.get(side)));
            }
            if (!mayReplace(contents.keySet().stream()
                    .filter(file -> !files.contains(file))
                    .toList())) {
                return false;
            }
            FileExports.write(contents);
            for (int side = 0; side < files.size(); side++) {
                saves.wrote(futures.scripts().get(side), files.get(side));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String saved = "Saved " + listed(files) + " in " + folder + ". ";
        Optional<InputFile> changed = session.lesson().origin().inputs().changed();
        if (changed.isPresent()) {
            banner.warn(saved + "It has " + changed.get() + " as that is now, so its numbers may not be those shown.");
        } else {
            banner.note(saved + "To run it again: eremos run "
                    + files.get(files.size() - 1).getFileName());
        }
        return true;
    }

    private ViewData view() {
        return session.view()
                .filter(view ->
                        view.request().futures().equals(session.request().futures()))
                .orElseThrow(
                        () -> new InputException("The run is still being worked out. Export it once it is shown."));
    }

    private int futures() {
        return view().courses().size();
    }

    void exportCharts() {
        List<Path> files = choose("Export the charts", "-charts", ".png", Math.min(1, futures()));
        ViewData view = view();
        List<ChartKind> kinds = mapState.charts().isEmpty() ? session.lesson().charts() : mapState.charts();
        write(
                files,
                progress -> FileExports.picture(
                        ViewImages.charts(
                                ChartRow.complete(view, kinds, session.lesson().tipping()), 3, 2),
                        files.get(0)));
    }

    void exportMaps() {
        List<Path> files = choose("Export the maps", "-maps", ".png", Math.min(1, futures()));
        ViewData view = view();
        MapPortrayal.Choice choice = mapState.choice();
        write(files, progress -> FileExports.picture(ViewImages.maps(view, choice, 2), files.get(0)));
    }

    void exportTable() {
        List<Path> files = choose("Export the table", "", ".csv", futures());
        ViewData view = view();
        write(files, progress -> {
            for (int side = 0; side < files.size(); side++) {
                FileExports.table(view.courses().get(side).rows(), files.get(side));
            }
        });
    }

    void exportReport() {
        List<Path> folders = choose("Name a new folder for the report", "-report", "", futures());
        List<FutureScript> scripts = session.request().futures().scripts();
        write(folders, progress -> {
            for (int side = 0; side < folders.size(); side++) {
                int before = side;
                FileExports.report(
                        scripts.get(side).readAsOpened(),
                        folders.get(side),
                        done -> progress.accept((before + done) / folders.size()));
            }
        });
    }

    void exportAnimation() {
        if (view().year() == session.lesson().origin().start()) {
            throw new InputException("The animation runs from the start to the year shown. Play some years first.");
        }
        List<Path> files = choose("Export an animation", "", ".gif", 1);
        ViewData view = view();
        MapPortrayal.Choice choice = mapState.choice();
        write(files, progress -> FileExports.animation(view, choice, files.get(0), progress));
    }

    void exportHandout() {
        List<Path> files = choose("Export the handout", "-handout", ".html", 1);
        write(files, progress -> FileExports.handout(session.lesson(), files.get(0), progress));
    }

    private void write(List<Path> files, Job work) {
        if (files.isEmpty()) {
            return;
        }
        Thread thread = new Thread(() -> carryOut(files, work), "eremos-export");
        thread.setDaemon(true);
        banner.working("Writing " + listed(files) + "…", thread::interrupt);
        job = thread;
        thread.start();
    }

    private void carryOut(List<Path> files, Job work) {
        String what = listed(files) + " in " + files.get(0).getParent();
        try {
            work.run(done -> {
                RunCache.stopIfInterrupted();
                SwingUtilities.invokeLater(() -> banner.done(done));
            });
            end(() -> banner.note("Wrote " + what + "."));
        } catch (IOException | RuntimeException e) {
            if (Thread.currentThread().isInterrupted()) {
                String left = Files.isDirectory(files.get(0)) ? " What is there is incomplete." : "";
                end(() -> banner.warn("Stopped writing " + what + "." + left));
            } else {
                end(() -> banner.report(e));
            }
        }
    }

    private void end(Runnable message) {
        SwingUtilities.invokeLater(() -> {
            job = null;
            message.run();
        });
    }

    void close() {
        if (job != null) {
            job.interrupt();
        }
    }
}

package eremos.gui.window;

import com.formdev.flatlaf.util.SystemInfo;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.lesson.Lesson;
import eremos.classroom.lesson.LessonReader;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.LatestJobThread;
import eremos.common.input.InputFile;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.WindowStyle;
import eremos.report.chart.ColourRamp;
import java.awt.BorderLayout;
import java.awt.Desktop;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.channels.ClosedByInterruptException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import javax.swing.Action;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;

/** The one window. It holds the start page or an open lesson. */
public final class MainWindow extends JFrame {
    final Action home = Components.action("Start page", this::goHome);

    private final transient Runnable onClose;
    private final StatusBar banner = new StatusBar();
    private final JPanel page = new JPanel(new BorderLayout());
    private final transient LatestJobThread reader = new LatestJobThread("eremos-reader");
    private transient Optional<LessonWorkspace> open = Optional.empty();

    private MainWindow(Runnable onClose) {
        super("Eremos");
        this.onClose = onClose;
        add(banner, BorderLayout.NORTH);
        add(page);
        // The space bar plays while the focus rests here.
        page.setFocusable(true);
        setIconImage(DrawingStyle.picture(64, 64, 1, MainWindow::icon));
        setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
        addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                quit();
            }
        });
        getRootPane()
                .registerKeyboardAction(
                        event -> banner.dismiss(), KeyStroke.getKeyStroke("ESCAPE"), JComponent.WHEN_IN_FOCUSED_WINDOW);
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        int width = Math.min(screen.width, WindowStyle.px(WindowStyle.WIDTH + 70));
        int height = Math.min(screen.height, WindowStyle.px(WindowStyle.HEIGHT + 50));
        setMinimumSize(new Dimension(Math.min(width, WindowStyle.px(1100)), Math.min(height, WindowStyle.px(600))));
        setBounds(screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
    }

    /** Must be called on Swing's thread. From then on, whatever goes wrong on any thread is told in the window. */
    public static MainWindow open(Optional<Lesson> lesson, Runnable onClose) {
        WindowStyle.installIfNeeded();
        MainWindow window = new MainWindow(onClose);
        lesson.ifPresentOrElse(window::show, window::goHome);
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            // Work that was cancelled ends in one of these.
            if (!(fault instanceof CancellationException || fault.getCause() instanceof ClosedByInterruptException)) {
                SwingUtilities.invokeLater(() -> window.banner.report(fault));
            }
        });
        if (SystemInfo.isMacOS) {
            Desktop.getDesktop().setQuitHandler((event, response) -> {
                response.cancelQuit();
                window.quit();
            });
        }
        window.setVisible(true);
        window.page.requestFocusInWindow();
        return window;
    }

    private static void icon(Graphics2D graphics) {
        graphics.setColor(ColourRamp.PLANTS.at(0));
        graphics.fillRect(0, 0, 64, 64);
        graphics.setColor(ColourRamp.PLANTS.at(190));
        graphics.fillOval(7, 8, 24, 24);
        graphics.fillOval(37, 18, 19, 19);
        graphics.fillOval(19, 39, 18, 18);
    }

    /** Plays some futures of the open lesson between two years, at the highest speed. */
    public void play(FuturePair futures, int from, int until) {
        LessonSession session = open.orElseThrow().session;
        session.speed(Collections.max(PlaybackBar.SPEEDS));
        session.pauseAt(until);
        session.begin(futures, from);
        if (until > from) {
            session.play();
        }
    }

    /** Whether a run is playing, or on its way to a year. */
    public boolean isBusy() {
        return open.filter(space -> space.session.isPlaying() || !space.session.isSettled())
                .isPresent();
    }

    Optional<LessonWorkspace> workspace() {
        return open;
    }

    private boolean mayLeave(String when) {
        return open.map(space -> space.saveActions.mayClose(when)).orElse(true);
    }

    private void goHome() {
        if (mayLeave("before leaving")) {
            display(new StartPage(this::read, this::chooseFile), Optional.empty());
        }
    }

    void chooseFile() {
        open.ifPresent(space -> space.session.pause());
        SaveActions.chooseToOpen(this).map(InputFile::file).ifPresent(this::read);
    }

    /** What is open stays until the new file has proved sound. */
    private void read(InputFile file) {
        reader.submit(() -> {
            Lesson lesson = LessonReader.read(file);
            SwingUtilities.invokeLater(() -> {
                if (mayLeave("before opening another")) {
                    show(lesson);
                }
            });
        });
    }

    private void show(Lesson lesson) {
        LessonWorkspace space = new LessonWorkspace(new LessonSession(lesson, banner), banner, home);
        display(space, Optional.of(space));
        List<String> warnings = lesson.origin().scenario().warningMessages();
        if (!warnings.isEmpty()) {
            banner.warn(String.join("\n", warnings.subList(0, Math.min(3, warnings.size()))));
        }
    }

    private void display(JComponent content, Optional<LessonWorkspace> space) {
        open.ifPresent(LessonWorkspace::close);
        open = space;
        banner.dismiss();
        page.requestFocusInWindow();
        page.removeAll();
        page.add(content);
        setJMenuBar(Menus.of(this, open));
        revalidate();
        repaint();
    }

    void quit() {
        if (mayLeave("before closing")) {
            dispose();
        }
    }

    @Override
    public void dispose() {
        open.ifPresent(LessonWorkspace::close);
        reader.close(() -> {});
        super.dispose();
        onClose.run();
    }
}

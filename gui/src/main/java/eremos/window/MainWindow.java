package eremos.window;

import com.formdev.flatlaf.util.SystemInfo;
import eremos.drawing.Look;
import eremos.input.Source;
import eremos.lesson.Lesson;
import eremos.lesson.LessonReader;
import eremos.playback.Futures;
import eremos.playback.Latest;
import eremos.report.Ramp;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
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
    final Action home = Parts.action("Start page", this::goHome);

    private final transient Runnable onClose;
    private final Banner banner = new Banner();
    private final JPanel page = new JPanel(new BorderLayout());
    private final transient Latest reader = new Latest("eremos-reader");
    private transient Optional<Workspace> open = Optional.empty();

    private MainWindow(Runnable onClose) {
        super("Eremos");
        this.onClose = onClose;
        add(banner, BorderLayout.NORTH);
        add(page);
        // The space bar plays while the focus rests here.
        page.setFocusable(true);
        setIconImage(Look.picture(64, 64, 1, MainWindow::icon));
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
        int width = Math.min(screen.width, Skin.px(Skin.WIDTH + 70));
        int height = Math.min(screen.height, Skin.px(Skin.HEIGHT + 50));
        setMinimumSize(new Dimension(Math.min(width, Skin.px(1100)), Math.min(height, Skin.px(600))));
        setBounds(screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
    }

    /** Must be called on Swing's thread. From then on, whatever goes wrong on any thread is told in the window. */
    public static MainWindow open(Optional<Lesson> lesson, Runnable onClose) {
        Skin.installIfNeeded();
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
        graphics.setColor(Ramp.PLANTS.at(0));
        graphics.fillRect(0, 0, 64, 64);
        graphics.setColor(Ramp.PLANTS.at(190));
        graphics.fillOval(7, 8, 24, 24);
        graphics.fillOval(37, 18, 19, 19);
        graphics.fillOval(19, 39, 18, 18);
    }

    /** Plays some futures of the open lesson between two years, at the highest speed. */
    public void play(Futures futures, int from, int until) {
        Studio studio = open.orElseThrow().studio;
        studio.speed(Collections.max(Transport.SPEEDS));
        studio.pauseAt(until);
        studio.begin(futures, from);
        if (until > from) {
            studio.play();
        }
    }

    /** Whether a run is playing, or on its way to a year. */
    public boolean isBusy() {
        return open.filter(space -> space.studio.isPlaying() || !space.studio.isSettled())
                .isPresent();
    }

    Optional<Workspace> workspace() {
        return open;
    }

    private boolean mayLeave(String when) {
        return open.map(space -> space.filing.mayClose(when)).orElse(true);
    }

    private void goHome() {
        if (mayLeave("before leaving")) {
            display(new StartPage(this::read, this::chooseFile), Optional.empty());
        }
    }

    void chooseFile() {
        open.ifPresent(space -> space.studio.pause());
        Filing.chooseToOpen(this).map(Source::file).ifPresent(this::read);
    }

    /** What is open stays until the new file has proved sound. */
    private void read(Source file) {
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
        Workspace space = new Workspace(new Studio(lesson, banner), banner, home);
        display(space, Optional.of(space));
        List<String> warnings = lesson.origin().scenario().warningMessages();
        if (!warnings.isEmpty()) {
            banner.warn(String.join("\n", warnings.subList(0, Math.min(3, warnings.size()))));
        }
    }

    private void display(JComponent content, Optional<Workspace> space) {
        open.ifPresent(Workspace::close);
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
        open.ifPresent(Workspace::close);
        reader.close(() -> {});
        super.dispose();
        onClose.run();
    }
}

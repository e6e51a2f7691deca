package eremos.gui.window;

import eremos.common.input.InputException;
import eremos.common.state.RunFailure;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import java.awt.BorderLayout;
import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JTextArea;
import javax.swing.Timer;

/** The strip in which the window says what went wrong, what was done, or how far a long job has come. */
final class StatusBar extends JPanel {
    private static final int NOTE_MILLISECONDS = 10_000;
    private static final Color WARNING = new Color(0xFDE8D7);
    private static final Color NOTE = new Color(0xE1F0F8);

    private final JTextArea text = Components.named(Components.prose("", 14), "Message");
    private final JProgressBar progress = Components.withWidth(new JProgressBar(0, 100), 160);
    private final JButton close = Components.button("Close", this::dismiss);
    private final Timer autoDismiss = new Timer(NOTE_MILLISECONDS, event -> dismiss());
    private Runnable onDismiss = () -> {};

    StatusBar() {
        super(new BorderLayout(WindowStyle.px(12), 0));
        setBorder(BorderFactory.createCompoundBorder(Components.edgeLines(0, 0, 1, 0), Components.margin(4, 16, 4)));
        add(new VerticalPanel(0, text).padded(5, 0, 5));
        add(Components.row(progress, close), BorderLayout.EAST);
        autoDismiss.setRepeats(false);
        setVisible(false);
    }

    /** Says in plain words why something could not be done. */
    void report(Throwable problem) {
        Throwable cause = problem instanceof UncheckedIOException io ? io.getCause() : problem;
        if (cause instanceof InputException || cause instanceof RunFailure || cause instanceof InvalidPathException) {
            warn(String.valueOf(cause.getMessage()));
        } else if (cause instanceof IOException) {
            warn("That could not be written (" + cause.getMessage()
                    + "). Check the folder, its permissions and the disk's space.");
        } else if (cause instanceof OutOfMemoryError) {
            warn("Java ran out of memory. Save your work, then give it more, as in EREMOS_JAVA_OPTS=-Xmx8g, or use"
                    + " fewer cells.");
        } else {
            warn("Eremos could not do that, through a fault of its own. Your changes are still here: save them, and"
                    + " please report what you did. (" + cause + ")");
        }
    }

    void warn(String message) {
        show(message, WARNING, "Close");
    }

    void note(String message) {
        show(message, NOTE, "Close");
        autoDismiss.restart();
    }

    void working(String message, Runnable cancel) {
        show(message, NOTE, "Cancel");
        onDismiss = cancel;
        progress.setValue(0);
        progress.setVisible(true);
    }

    void setProgress(double share) {
        progress.setValue((int) (100 * share));
    }

    private void show(String message, Color colour, String button) {
        autoDismiss.stop();
        onDismiss = () -> {};
        text.setText(message);
        close.setText(button);
        progress.setVisible(false);
        setBackground(colour);
        setVisible(true);
    }

    void dismiss() {
        setVisible(false);
        autoDismiss.stop();
        onDismiss.run();
        onDismiss = () -> {};
    }
}

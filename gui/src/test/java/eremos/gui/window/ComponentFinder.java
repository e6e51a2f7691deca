package eremos.gui.window;

import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.Window;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/** Finds what the window shows. */
final class ComponentFinder {
    static final long PATIENCE_NANOS = 120_000_000_000L;

    private ComponentFinder() {}

    /** Reads something on Swing's thread. */
    static <T> T read(Callable<T> reading) {
        FutureTask<T> task = new FutureTask<>(reading);
        SwingUtilities.invokeLater(task);
        try {
            return task.get(PATIENCE_NANOS, TimeUnit.NANOSECONDS);
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            throw new AssertionError(e);
        }
    }

    static Stream<Window> windows() {
        return Arrays.stream(Window.getWindows()).filter(Window::isShowing);
    }

    static Stream<Component> within(Component part) {
        Component[] children = part instanceof Container container ? container.getComponents() : new Component[0];
        return Stream.concat(Stream.of(part), Arrays.stream(children).flatMap(ComponentFinder::within))
                .filter(Component::isShowing);
    }

    static Optional<Window> dialog() {
        return windows().filter(Dialog.class::isInstance).reduce((older, newer) -> newer);
    }

    /** On Swing's thread: the part of this name in the dialog, or if there is none in the window and its menus. */
    static <T extends Component> Optional<T> look(Class<T> type, String name) {
        return dialog().map(Stream::of)
                .orElseGet(ComponentFinder::windows)
                .flatMap(ComponentFinder::within)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(part -> part.getAccessibleContext() != null
                        && name.equals(part.getAccessibleContext().getAccessibleName()))
                .findFirst();
    }

    static String textNow(String name) {
        return look(JTextComponent.class, name).map(JTextComponent::getText).orElse("");
    }
}

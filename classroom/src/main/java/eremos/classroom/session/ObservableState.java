package eremos.classroom.session;

import java.util.ArrayList;
import java.util.List;

/** State that a front end displays, and so has to hear about whenever it changes. */
public abstract class ObservableState {
    private final List<Runnable> listeners = new ArrayList<>();

    /** The listener is called at once, and after every change. */
    public final void listen(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    protected final void changed() {
        listeners.forEach(Runnable::run);
    }
}

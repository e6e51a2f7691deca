package eremos.land;

import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The land's first state: a named one, with some fields replaced by maps.
 *
 * @param name one of {@link #names}
 * @param saved if not null, an earlier run's state, which replaces all the rest
 */
public record InitialState(
        String name, Map<String, double[]> maps, @Nullable Saved saved) {
    /** A snapshot, and how messages name it. */
    public record Saved(String label, byte[] snapshot) {}

    /** Each field's own initial value. */
    public static final String DEFAULT = "default";

    /** The greenest stable uniform state. */
    public static final String STEADY = "steady";

    /** The model's start of that name, or else the default without plants. */
    public static final String BARE = "bare";

    public InitialState(String name, Map<String, double[]> maps) {
        this(name, maps, null);
    }

    public static InitialState named(String name) {
        return new InitialState(name, Map.of());
    }

    public static List<String> names(Model model) {
        List<String> names = new ArrayList<>(List.of(DEFAULT, STEADY, BARE));
        model.starts().keySet().stream().filter(name -> !name.equals(BARE)).forEach(names::add);
        return names;
    }
}

package eremos.validation;

import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The sources whose results are recomputed. To add a result, add a {@link Row} in the source's class. */
public enum Paper {
    KRAENKEL("Kraenkel's slides on Klausmeier's model", Kraenkel::check, "fold hysteresis"),
    KINAST("Kinast, Ashkenazy and Meron: vegetation and crust", Kinast::check, "2 3a 3b 4-150 4-300 5 6a"),
    HELLDEN("Helldén: LU-CDM", Hellden::check, "logistic no-erosion erosion drought"),
    LIANG("Liang, Ma, Yang and Guo: Qinghai Lake", Liang::check, "2 3 4 6 7"),
    WANG("Wang, Yuan and Wang: water stored in plants", Wang::check, "1-sand 1-clay 2-sand 2-clay");

    private final String title;

    /** What follows the paper's name in the name of each figure, with spaces between. */
    private final String figures;

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
    private final BiConsumer<Bench, Findings> check;

    Paper(String title, BiConsumer<Bench, Findings> check, String figures) {
        this.figures = figures;
        this.title = title;
        this.check = check;
    }

    public String title() {
        return title;
    }

    /** The names of the figures that its check draws. */
    public List<String> figures() {
        return Stream.of(figures.split(" ")).map(figure -> this + "-" + figure).toList();
    }

    /** The findings do not depend on the number of threads. */
    public Findings check(int threads) {
        Findings findings = new Findings();
        check.accept(new Bench(threads), findings);
        return findings;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

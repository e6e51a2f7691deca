package eremos.validation;

import java.util.Locale;
import java.util.function.BiConsumer;

/** The sources whose results are recomputed. To add a result, add a {@link Row} in the source's class. */
public enum Paper {
    KRAENKEL("Kraenkel's slides on Klausmeier's model", Kraenkel::check),
    KINAST("Kinast, Ashkenazy and Meron: vegetation and crust", Kinast::check),
    HELLDEN("Helldén: LU-CDM", Hellden::check),
    LIANG("Liang, Ma, Yang and Guo: Qinghai Lake", Liang::check),
    WANG("Wang, Yuan and Wang: water stored in plants", Wang::check);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
    private final BiConsumer<Bench, Findings> check;

    Paper(String title, BiConsumer<Bench, Findings> check) {
        this.title = title;
        this.check = check;
    }

    public String title() {
        return title;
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

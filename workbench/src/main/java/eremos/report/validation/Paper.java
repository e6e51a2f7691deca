package eremos.report.validation;

import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The papers whose results Eremos recomputes. To add a result, call {@link PaperResults#published} in the paper's class. */
public enum Paper {
    KRAENKEL("Kraenkel's slides on Klausmeier's model", KraenkelValidation::check, "fold hysteresis"),
    KINAST("Kinast, Ashkenazy and Meron: vegetation and crust", KinastValidation::check, "2 3a 3b 4-150 4-300 5 6a"),
    HELLDEN("Helldén: LU-CDM", HelldenValidation::check, "logistic no-erosion erosion drought"),
    LIANG("Liang, Ma, Yang and Guo: Qinghai Lake", LiangValidation::check, "2 3 4 6 7"),
    WANG("Wang, Yuan and Wang: water stored in plants", WangValidation::check, "1-sand 1-clay 2-sand 2-clay");

    private final String title;

    /** What follows the paper's name in the name of each figure, with spaces between. */
    private final String figures;

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
    private final BiConsumer<ValidationRunner, PaperResults> check;

    Paper(String title, BiConsumer<ValidationRunner, PaperResults> check, String figures) {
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

    /** The results do not depend on the number of threads. */
    public PaperResults check(int threads) {
        PaperResults results = new PaperResults();
        check.accept(new ValidationRunner(threads, List.of()), results);
        return results;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

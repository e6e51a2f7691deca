package eremos.classroom.playback;

import eremos.common.input.InputException;
import java.util.List;
import java.util.Optional;

/**
 * The one or two futures that are shown: what happened, and perhaps a what-if beside it.
 *
 * @param variants one, or two with the what-if last
 * @param forkYear where they part; it means nothing for one alone
 */
public record FuturePair(List<ScenarioVariant> variants, int forkYear) {
    public static FuturePair of(ScenarioVariant variant) {
        return new FuturePair(List.of(variant), variant.opened().start());
    }

    public boolean forked() {
        return variants.size() > 1;
    }

    public ScenarioVariant actual() {
        return variants.get(0);
    }

    /** The one that changes go to: the what-if, if there is one. */
    public ScenarioVariant edited() {
        return variants.get(variants.size() - 1);
    }

    public FuturePair fork(int year) {
        return new FuturePair(List.of(actual(), actual()), year);
    }

    /** A change before the fork moves the fork back. */
    public FuturePair edit(ScenarioVariant variant) {
        return forked()
                ? new FuturePair(List.of(actual(), variant), Math.min(forkYear, actual().agreesUntil(variant)))
                : of(variant);
    }

    /** Longer by some years, or by as many of them as the scenario's records cover. */
    public FuturePair longer(int years) {
        double whole = Math.ceil(actual().years());
        int fits = whole > actual().years() ? 0 : 1;
        withYears(whole + fits).refusal().ifPresent(reason -> {
            throw new InputException("The run cannot be made longer. " + reason);
        });
        // Bisection, between an extension that the reader accepts and one that it refuses.
        int fails = years + 1;
        for (int tried = years; tried > fits; tried = (fits + fails) / 2) {
            if (withYears(whole + tried).refusal().isEmpty()) {
                fits = tried;
            } else {
                fails = tried;
            }
        }
        return withYears(whole + fits);
    }

    private FuturePair withYears(double years) {
        return new FuturePair(
                variants.stream().map(variant -> variant.withYears(years)).toList(), forkYear);
    }

    private Optional<String> refusal() {
        try {
            variants.forEach(ScenarioVariant::read);
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}

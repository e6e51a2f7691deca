package eremos.classroom.playback;

import eremos.common.input.InputException;
import java.util.List;
import java.util.Optional;

/**
 * What happened, and perhaps a what-if beside it.
 *
 * @param scripts one, or two with the what-if last
 * @param forkYear where they part; it means nothing for one alone
 */
public record FuturePair(List<FutureScript> scripts, int forkYear) {
    public static FuturePair of(FutureScript script) {
        return new FuturePair(List.of(script), script.origin().start());
    }

    public boolean forked() {
        return scripts.size() > 1;
    }

    public FutureScript actual() {
        return scripts.get(0);
    }

    /** The one that changes go to: the what-if, if there is one. */
    public FutureScript edited() {
        return scripts.get(scripts.size() - 1);
    }

    public FuturePair fork(int year) {
        return new FuturePair(List.of(actual(), actual()), year);
    }

    /** A change before the fork moves the fork back. */
    public FuturePair edit(FutureScript script) {
        return forked()
                ? new FuturePair(List.of(actual(), script), Math.min(forkYear, actual().agreesUntil(script)))
                : of(script);
    }

    /** Longer by some years, or by as many of them as the scenario's records cover. */
    public FuturePair longer(int years) {
        double whole = Math.ceil(actual().years());
        int fits = whole > actual().years() ? 0 : 1;
        lasting(whole + fits).refusal().ifPresent(reason -> {
            throw new InputException("The run cannot be made longer. " + reason);
        });
        int fails = years + 1;
        for (int tried = years; tried > fits; tried = (fits + fails) / 2) {
            if (lasting(whole + tried).refusal().isEmpty()) {
                fits = tried;
            } else {
                fails = tried;
            }
        }
        return lasting(whole + fits);
    }

    private FuturePair lasting(double years) {
        return new FuturePair(
                scripts.stream().map(script -> script.lasting(years)).toList(), forkYear);
    }

    private Optional<String> refusal() {
        try {
            scripts.forEach(FutureScript::read);
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}

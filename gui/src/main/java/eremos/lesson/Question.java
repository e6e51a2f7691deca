package eremos.lesson;

import eremos.playback.Edit;
import eremos.playback.Futures;
import eremos.playback.Wish;
import java.util.List;

/**
 * One round of predict, try and explain.
 *
 * @param before the run as it stands when the question is put, in {@code year}
 * @param after the same once the try has been made; it is then played to {@code until}
 * @param tried the events that the try adds
 */
public record Question(
        String title,
        String predict,
        List<String> choices,
        String attempt,
        String explain,
        Answer answer,
        Futures before,
        Futures after,
        List<Edit> tried,
        int year,
        int until) {

    /** What is shown when it is put. */
    public Wish outset() {
        return new Wish(before, year, null);
    }

    /** The run from which the answer's figures come. */
    public Wish outcome() {
        return new Wish(after, until, null);
    }
}

package eremos.lesson;

import eremos.drawing.Chart;
import eremos.drawing.Tipping;
import eremos.input.Source;
import eremos.playback.Dial;
import eremos.playback.Futures;
import eremos.playback.Origin;
import eremos.playback.Wish;
import eremos.scenario.BuiltIns;
import java.util.List;

/**
 * What the window opens. A plain scenario is a lesson without questions.
 *
 * @param dials those that are shown first
 */
public record Lesson(
        Source file,
        String title,
        String about,
        Origin origin,
        List<Dial> dials,
        List<Chart> charts,
        Tipping tipping,
        List<Question> questions) {

    /** The file's name without its extension. */
    public String name() {
        return BuiltIns.stem(file.fileName());
    }

    /** What is shown first: the first question as it is put, or else the scenario at its start. */
    public Wish opening() {
        return questions.isEmpty()
                ? new Wish(Futures.of(origin.script()), origin.start(), null)
                : questions.get(0).outset();
    }
}

package eremos.gui.window;

import eremos.classroom.lesson.Lesson;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.FutureScript;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The scripts that are in a file, and so cannot be lost: the lesson's own, and the last that each file was given. */
final class SavedScripts {
    private final Set<FutureScript> own = new HashSet<>();
    private final Map<Path, FutureScript> written = new HashMap<>();

    SavedScripts(Lesson lesson) {
        own.add(lesson.origin().script());
        lesson.questions().forEach(question -> {
            own.add(question.before().actual());
            own.addAll(question.after().scripts());
        });
    }

    void wrote(FutureScript script, Path file) {
        written.put(file, script);
    }

    boolean hold(FuturePair futures) {
        return futures.scripts().stream().allMatch(script -> own.contains(script) || written.containsValue(script));
    }
}

package eremos.window;

import eremos.lesson.Lesson;
import eremos.playback.Futures;
import eremos.playback.Script;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The scripts that are in a file, and so cannot be lost: the lesson's own, and the last that each file was given. */
final class Saves {
    private final Set<Script> own = new HashSet<>();
    private final Map<Path, Script> written = new HashMap<>();

    Saves(Lesson lesson) {
        own.add(lesson.origin().script());
        lesson.questions().forEach(question -> {
            own.add(question.before().actual());
            own.addAll(question.after().scripts());
        });
    }

    void wrote(Script script, Path file) {
        written.put(file, script);
    }

    boolean hold(Futures futures) {
        return futures.scripts().stream().allMatch(script -> own.contains(script) || written.containsValue(script));
    }
}

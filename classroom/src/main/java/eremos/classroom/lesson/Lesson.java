package eremos.classroom.lesson;

import eremos.classroom.drawing.ChartKind;
import eremos.classroom.drawing.TippingDiagram;
import eremos.classroom.playback.AdjustableSetting;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.OpenedScenario;
import eremos.classroom.playback.ViewRequest;
import eremos.common.input.InputFile;
import eremos.study.scenario.BuiltIns;
import java.util.List;

/**
 * What the window opens. A plain scenario is a lesson without questions.
 *
 * @param dials those that are shown first
 */
public record Lesson(
        InputFile file,
        String title,
        String about,
        OpenedScenario origin,
        List<AdjustableSetting> dials,
        List<ChartKind> charts,
        TippingDiagram tipping,
        List<Question> questions) {

    /** The file's name without its extension. */
    public String name() {
        return BuiltIns.stem(file.fileName());
    }

    /** What is shown first: the first question as it is put, or else the scenario at its start. */
    public ViewRequest opening() {
        return questions.isEmpty()
                ? new ViewRequest(FuturePair.of(origin.script()), origin.start(), null)
                : questions.get(0).outset();
    }
}

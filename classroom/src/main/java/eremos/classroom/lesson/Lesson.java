package eremos.classroom.lesson;

import eremos.classroom.drawing.ChartKind;
import eremos.classroom.drawing.TippingDiagram;
import eremos.classroom.playback.AdjustableSetting;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.OpenedScenario;
import eremos.classroom.playback.ScenarioVariant;
import eremos.classroom.playback.ViewRequest;
import eremos.common.input.InputFile;
import eremos.study.scenario.BuiltIns;
import java.util.List;
import java.util.stream.Stream;

/**
 * A scenario with questions about it, and the sliders and charts that go with them. A plain scenario is a lesson
 * without questions.
 *
 * @param sliders those that are shown first
 */
public record Lesson(
        InputFile file,
        String title,
        String about,
        OpenedScenario opened,
        List<AdjustableSetting> sliders,
        List<ChartKind> charts,
        TippingDiagram tipping,
        List<Question> questions) {

    /** The file's name without its extension. */
    public String name() {
        return BuiltIns.stem(file.fileName());
    }

    /** Whether the lesson's file holds this variant, so that nothing is lost when it is left. */
    public boolean defines(ScenarioVariant variant) {
        return variant.equals(opened.unedited())
                || questions.stream()
                        .flatMap(question -> Stream.of(question.before(), question.after()))
                        .anyMatch(futures -> futures.variants().contains(variant));
    }

    /** What is shown first: the start of the first question, or else the scenario at its start. */
    public ViewRequest opening() {
        return questions.isEmpty()
                ? new ViewRequest(FuturePair.of(opened.unedited()), opened.start())
                : questions.get(0).opening();
    }
}

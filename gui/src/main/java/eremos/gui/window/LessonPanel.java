package eremos.gui.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.lesson.Question;
import eremos.classroom.session.QuestionSteps;
import eremos.classroom.session.QuestionSteps.Step;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.ButtonGroup;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;

/** Shows the current step of a lesson's current question, with the buttons that lead through them. */
final class LessonPanel extends JPanel {
    final Action next = Components.action("Next", () -> move(true));
    final Action back = Components.action("Back", () -> move(false));
    final Action showMe = Components.action("Show me", this::showMe);

    private final QuestionSteps steps;
    private final SaveActions saveActions;
    private final VerticalPanel body = new VerticalPanel(10).padded(12, 14, 8);

    LessonPanel(QuestionSteps steps, List<Question> questions, SaveActions saveActions) {
        super(new BorderLayout());
        this.steps = steps;
        this.saveActions = saveActions;
        JLabel count = Components.coloured(Components.heading(" ", 12), DrawingStyle.ACTUAL);
        JTextArea title = Components.bold(Components.prose("", 18));
        JPanel tabs = new JPanel(new GridLayout(1, 0));
        for (Step step : Step.values()) {
            String name = Phrasing.capitalised(step.name().toLowerCase(Locale.ROOT));
            JToggleButton tab = Components.control(new JToggleButton(Components.action(name, () -> steps.goTo(step))));
            tab.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TAB);
            tab.setMargin(new Insets(6, 0, 7, 0));
            steps.listen(() -> tab.setSelected(steps.step() == step));
            tabs.add(tab);
        }
        tabs.setBorder(Components.edgeLines(0, 0, 1, 0));
        add(new VerticalPanel(2, count, title, tabs).padded(12, 14, 0), BorderLayout.NORTH);
        add(Components.scrolling(body));
        JPanel buttons = Components.leftAndRight(
                Components.row(Components.button(back)), Components.filled(Components.button(next), DrawingStyle.INK));
        buttons.setBorder(Components.margin(8, 12, 10));
        add(buttons, BorderLayout.SOUTH);
        steps.listen(() -> {
            count.setText("Question " + (questions.indexOf(steps.question()) + 1) + " of " + questions.size());
            title.setText(steps.question().title());
            back.setEnabled(steps.hasPrevious());
            next.setEnabled(steps.hasNext());
            next.putValue(Action.NAME, nextTitle());
            body.setParts(parts(steps.question()));
        });
    }

    private String nextTitle() {
        return switch (steps.step()) {
            case PREDICT -> "Next: try";
            case TRY -> "Next: explain";
            case EXPLAIN -> steps.hasNext() ? "Next question" : "The end";
        };
    }

    private void move(boolean forward) {
        if (!steps.leavesQuestion(forward) || saveActions.confirmDiscard("before going to another question")) {
            steps.move(forward);
        }
    }

    private void showMe() {
        if (saveActions.confirmDiscard("before the lesson makes its own")) {
            steps.showMe();
        }
    }

    private List<JComponent> parts(Question question) {
        List<JComponent> parts = new ArrayList<>();
        if (steps.step() == Step.PREDICT) {
            parts.add(paragraphs(question.predict(), 16));
            ButtonGroup group = new ButtonGroup();
            question.choices().forEach(choice -> parts.add(choice(choice, group)));
            return parts;
        }
        steps.prediction()
                .ifPresent(text -> parts.add(Components.muted(Components.prose("You predicted: " + text, 13))));
        if (steps.step() == Step.TRY) {
            String until = Phrasing.instant(question.until());
            parts.add(paragraphs(question.attempt(), 16));
            parts.add(Components.button(showMe));
            parts.add(Components.help("Show me does all this for you, and plays to " + until + "."));
        } else {
            parts.add(paragraphs(question.explain(), 16));
            parts.add(steps.answer()
                    .map(LessonPanel::answer)
                    .orElse(Components.button("Show the answer", steps::revealAnswer)));
        }
        return parts;
    }

    private static JTextArea paragraphs(String text, double points) {
        return Components.prose(text.replace("\n", "\n\n"), points);
    }

    private JComponent choice(String text, ButtonGroup group) {
        JRadioButton button =
                Components.control(new JRadioButton(Components.action("", () -> steps.predict(text))), text);
        button.setSelected(steps.prediction().filter(text::equals).isPresent());
        button.setVerticalAlignment(JRadioButton.TOP);
        group.add(button);
        JTextArea label = Components.prose(text, 15);
        Components.onPress(label, () -> button.doClick(0));
        JPanel row = new JPanel(new BorderLayout(WindowStyle.px(6), 0));
        row.add(button, BorderLayout.WEST);
        row.add(new VerticalPanel(0, label).padded(1, 0, 0));
        return row;
    }

    private static JComponent answer(String text) {
        JTextArea answer = Components.named(paragraphs(text, 15), "Answer");
        answer.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(0, WindowStyle.px(3), 0, 0, DrawingStyle.ACTUAL),
                BorderFactory.createEmptyBorder(0, WindowStyle.px(9), 0, 0)));
        return new VerticalPanel(10, answer, Components.help("The figures come from the run that Show me makes."));
    }
}

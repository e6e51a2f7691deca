package eremos.gui.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.lesson.Question;
import eremos.classroom.playback.LatestJobThread;
import eremos.classroom.playback.RunCache;
import eremos.classroom.playback.WrittenEvent;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.ButtonGroup;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.SwingUtilities;

/** Leads through a lesson's questions: predict, try, explain. */
final class LessonPanel extends JPanel {
    private static final List<String> STAGES = List.of("Predict", "Try", "Explain");
    private static final int TRY = 1;
    private static final int EXPLAIN = 2;

    final Action next = Components.action("Next", () -> move(1));
    final Action back = Components.action("Back", () -> move(-1));
    final Action showMe = Components.action("Show me", this::showMe);

    private final LessonSession session;
    private final SaveActions saveActions;
    private final Consumer<WrittenEvent> prepare;
    private final List<Question> questions;
    private final Map<Question, String> predictions = new HashMap<>();
    private final Map<Question, String> answers = new HashMap<>();
    private final LatestJobThread solver = new LatestJobThread("eremos-answers");
    private final JLabel count = Components.label(" ", DrawingStyle.STRONG, 12, DrawingStyle.ACTUAL);
    private final JTextArea title = Components.prose("", DrawingStyle.STRONG, 18, DrawingStyle.INK);
    private final List<JToggleButton> stages = new ArrayList<>();
    private final VerticalPanel body = new VerticalPanel(10).within(Components.margin(12, 14, 8));
    private final JTextArea answer =
            Components.named(Components.prose("", DrawingStyle.TEXT, 15, DrawingStyle.INK), "Answer");
    private int index;
    private int stage;

    LessonPanel(LessonSession session, SaveActions saveActions, Consumer<WrittenEvent> prepare) {
        super(new BorderLayout());
        this.session = session;
        this.saveActions = saveActions;
        this.prepare = prepare;
        questions = session.lesson().questions();
        JPanel tabs = new JPanel(new GridLayout(1, 0));
        for (String name : STAGES) {
            JToggleButton tab =
                    Components.quiet(new JToggleButton(Components.action(name, () -> show(STAGES.indexOf(name)))));
            tab.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TAB);
            tab.setMargin(new Insets(6, 0, 7, 0));
            stages.add(tab);
            tabs.add(tab);
        }
        tabs.setBorder(Components.rule(0, 0, 1, 0));
        add(new VerticalPanel(2, count, title, tabs).within(Components.margin(12, 14, 0)), BorderLayout.NORTH);
        add(Components.scrolling(body));
        JPanel buttons = Components.spread(
                Components.row(Components.quiet(new JButton(back))),
                Components.filled(Components.quiet(new JButton(next)), DrawingStyle.INK));
        buttons.setBorder(Components.margin(8, 12, 10));
        add(buttons, BorderLayout.SOUTH);
        enter(0);
        session.listen(this::noteAnswer);
    }

    private Question question() {
        return questions.get(index);
    }

    private void move(int by) {
        int to = STAGES.size() * index + stage + by;
        int other = to / STAGES.size();
        if (other == index) {
            show(to % STAGES.size());
        } else if (saveActions.mayDrop("before going to another question")) {
            enter(other);
        }
    }

    private void enter(int other) {
        index = other;
        count.setText("Question " + (index + 1) + " of " + questions.size());
        title.setText(question().title());
        session.put(question());
        question().tried().forEach(prepare);
        show(0);
    }

    private void show(int other) {
        stage = other;
        stages.forEach(tab -> tab.setSelected(stages.indexOf(tab) == stage));
        back.setEnabled(index > 0 || stage > 0);
        next.setEnabled(index < questions.size() - 1 || stage < EXPLAIN);
        next.putValue(
                Action.NAME,
                stage < EXPLAIN
                        ? "Next: " + STAGES.get(stage + 1).toLowerCase(Locale.ROOT)
                        : next.isEnabled() ? "Next question" : "The end");
        List<JComponent> parts = new ArrayList<>();
        if (stage == TRY) {
            parts.add(text(question().attempt()));
            parts.add(Components.quiet(new JButton(showMe)));
            parts.add(Components.help("Show me does all this for you, and plays to "
                    + Phrasing.instant(question().until()) + "."));
        } else if (stage == EXPLAIN) {
            parts.add(text(question().explain()));
            parts.add(Components.button("Show the answer", this::reveal));
        } else {
            parts.add(text(question().predict()));
            ButtonGroup group = new ButtonGroup();
            question().choices().forEach(choice -> parts.add(choice(choice, group)));
        }
        if (stage > 0 && predictions.containsKey(question())) {
            parts.add(
                    0,
                    Components.prose(
                            "You predicted: " + predictions.get(question()),
                            DrawingStyle.TEXT,
                            13,
                            DrawingStyle.MUTED));
        }
        body.hold(parts);
    }

    private static JTextArea text(String words) {
        return Components.prose(words.replace("\n", "\n\n"), DrawingStyle.TEXT, 16, DrawingStyle.INK);
    }

    private JComponent choice(String words, ButtonGroup group) {
        JRadioButton button = Components.named(
                Components.quiet(new JRadioButton(Components.action("", () -> predictions.put(question(), words)))),
                words);
        button.setSelected(words.equals(predictions.get(question())));
        button.setVerticalAlignment(JRadioButton.TOP);
        group.add(button);
        JTextArea label = Components.prose(words, DrawingStyle.TEXT, 15, DrawingStyle.INK);
        label.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                button.doClick(0);
            }
        });
        JPanel row = new JPanel(new BorderLayout(WindowStyle.px(6), 0));
        row.add(button, BorderLayout.WEST);
        row.add(new VerticalPanel(0, label).within(Components.margin(1, 0, 0)));
        return row;
    }

    private void showMe() {
        if (saveActions.mayDrop("before the lesson makes its own")) {
            session.begin(question().after(), question().year());
            session.play();
        }
    }

    /** When the window has itself made the question's run, no second one is needed. */
    private void noteAnswer() {
        session.view()
                .filter(view -> view.settled() && view.year() == question().until())
                .filter(view -> view.request()
                        .futures()
                        .scripts()
                        .equals(question().after().scripts()))
                .ifPresent(view -> answers.computeIfAbsent(
                        question(), asked -> asked.answer().from(view)));
    }

    private void reveal() {
        Question asked = question();
        body.remove(body.getComponentCount() - 1);
        body.add(new VerticalPanel(0, answer)
                .within(BorderFactory.createCompoundBorder(
                        BorderFactory.createMatteBorder(0, WindowStyle.px(3), 0, 0, DrawingStyle.ACTUAL),
                        BorderFactory.createEmptyBorder(0, WindowStyle.px(9), 0, 0))));
        answer.setText(answers.getOrDefault(asked, asked.answer().pending()).replace("\n", "\n\n"));
        body.add(Components.help("The figures come from the run that Show me makes."));
        if (!answers.containsKey(asked)) {
            solver.submit(() -> solve(asked));
        }
        body.revalidate();
        body.repaint();
    }

    private void solve(Question asked) {
        try (RunCache own = new RunCache(1)) {
            String words = asked.answer().from(own.reach(asked.outcome()));
            SwingUtilities.invokeLater(() -> {
                answers.put(asked, words);
                if (asked.equals(question())) {
                    answer.setText(words.replace("\n", "\n\n"));
                }
            });
        }
    }

    void close() {
        solver.close(() -> {});
    }
}

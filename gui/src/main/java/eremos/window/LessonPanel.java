package eremos.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.drawing.Look;
import eremos.lesson.Question;
import eremos.playback.Edit;
import eremos.playback.Latest;
import eremos.playback.Stage;
import eremos.report.Words;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import eremos.widgets.Stack;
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

    final Action next = Parts.action("Next", () -> move(1));
    final Action back = Parts.action("Back", () -> move(-1));
    final Action showMe = Parts.action("Show me", this::showMe);

    private final Studio studio;
    private final Filing filing;
    private final Consumer<Edit> prepare;
    private final List<Question> questions;
    private final Map<Question, String> predictions = new HashMap<>();
    private final Map<Question, String> answers = new HashMap<>();
    private final Latest solver = new Latest("eremos-answers");
    private final JLabel count = Parts.label(" ", Look.STRONG, 12, Look.ACTUAL);
    private final JTextArea title = Parts.prose("", Look.STRONG, 18, Look.INK);
    private final List<JToggleButton> stages = new ArrayList<>();
    private final Stack body = new Stack(10).within(Parts.margin(12, 14, 8));
    private final JTextArea answer = Parts.named(Parts.prose("", Look.TEXT, 15, Look.INK), "Answer");
    private int index;
    private int stage;

    LessonPanel(Studio studio, Filing filing, Consumer<Edit> prepare) {
        super(new BorderLayout());
        this.studio = studio;
        this.filing = filing;
        this.prepare = prepare;
        questions = studio.lesson().questions();
        JPanel tabs = new JPanel(new GridLayout(1, 0));
        for (String name : STAGES) {
            JToggleButton tab = Parts.quiet(new JToggleButton(Parts.action(name, () -> show(STAGES.indexOf(name)))));
            tab.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TAB);
            tab.setMargin(new Insets(6, 0, 7, 0));
            stages.add(tab);
            tabs.add(tab);
        }
        tabs.setBorder(Parts.rule(0, 0, 1, 0));
        add(new Stack(2, count, title, tabs).within(Parts.margin(12, 14, 0)), BorderLayout.NORTH);
        add(Parts.scrolling(body));
        JPanel buttons = Parts.spread(
                Parts.row(Parts.quiet(new JButton(back))), Parts.filled(Parts.quiet(new JButton(next)), Look.INK));
        buttons.setBorder(Parts.margin(8, 12, 10));
        add(buttons, BorderLayout.SOUTH);
        enter(0);
        studio.listen(this::noteAnswer);
    }

    private Question question() {
        return questions.get(index);
    }

    private void move(int by) {
        int to = STAGES.size() * index + stage + by;
        int other = to / STAGES.size();
        if (other == index) {
            show(to % STAGES.size());
        } else if (filing.mayDrop("before going to another question")) {
            enter(other);
        }
    }

    private void enter(int other) {
        index = other;
        count.setText("Question " + (index + 1) + " of " + questions.size());
        title.setText(question().title());
        studio.put(question());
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
            parts.add(Parts.quiet(new JButton(showMe)));
            parts.add(Parts.help("Show me does all this for you, and plays to "
                    + Words.instant(question().until()) + "."));
        } else if (stage == EXPLAIN) {
            parts.add(text(question().explain()));
            parts.add(Parts.button("Show the answer", this::reveal));
        } else {
            parts.add(text(question().predict()));
            ButtonGroup group = new ButtonGroup();
            question().choices().forEach(choice -> parts.add(choice(choice, group)));
        }
        if (stage > 0 && predictions.containsKey(question())) {
            parts.add(0, Parts.prose("You predicted: " + predictions.get(question()), Look.TEXT, 13, Look.MUTED));
        }
        body.hold(parts);
    }

    private static JTextArea text(String words) {
        return Parts.prose(words.replace("\n", "\n\n"), Look.TEXT, 16, Look.INK);
    }

    private JComponent choice(String words, ButtonGroup group) {
        JRadioButton button = Parts.named(
                Parts.quiet(new JRadioButton(Parts.action("", () -> predictions.put(question(), words)))), words);
        button.setSelected(words.equals(predictions.get(question())));
        button.setVerticalAlignment(JRadioButton.TOP);
        group.add(button);
        JTextArea label = Parts.prose(words, Look.TEXT, 15, Look.INK);
        label.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                button.doClick(0);
            }
        });
        JPanel row = new JPanel(new BorderLayout(Skin.px(6), 0));
        row.add(button, BorderLayout.WEST);
        row.add(new Stack(0, label).within(Parts.margin(1, 0, 0)));
        return row;
    }

    private void showMe() {
        if (filing.mayDrop("before the lesson makes its own")) {
            studio.begin(question().after(), question().year());
            studio.play();
        }
    }

    /** When the window has itself made the question's run, no second one is needed. */
    private void noteAnswer() {
        studio.view()
                .filter(view -> view.settled() && view.year() == question().until())
                .filter(view -> view.wish()
                        .futures()
                        .scripts()
                        .equals(question().after().scripts()))
                .ifPresent(view -> answers.computeIfAbsent(
                        question(), asked -> asked.answer().from(view)));
    }

    private void reveal() {
        Question asked = question();
        body.remove(body.getComponentCount() - 1);
        body.add(new Stack(0, answer)
                .within(BorderFactory.createCompoundBorder(
                        BorderFactory.createMatteBorder(0, Skin.px(3), 0, 0, Look.ACTUAL),
                        BorderFactory.createEmptyBorder(0, Skin.px(9), 0, 0))));
        answer.setText(answers.getOrDefault(asked, asked.answer().pending()).replace("\n", "\n\n"));
        body.add(Parts.help("The figures come from the run that Show me makes."));
        if (!answers.containsKey(asked)) {
            solver.submit(() -> solve(asked));
        }
        body.revalidate();
        body.repaint();
    }

    private void solve(Question asked) {
        try (Stage own = new Stage(1)) {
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

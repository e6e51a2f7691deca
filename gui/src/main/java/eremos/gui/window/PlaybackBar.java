package eremos.gui.window;

import eremos.agents.simulation.Clock;
import eremos.classroom.drawing.DrawingStyle;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.PlaybackIcon;
import eremos.gui.widgets.WindowStyle;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.List;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The bar that moves time: reset, step, play, the timeline, the speed, and the fork. */
final class PlaybackBar extends JPanel {
    static final List<Integer> SPEEDS = List.of(1, 2, 5, 10, 20, 50, 200);

    PlaybackBar(LessonSession session, RunActions commands) {
        super(new GridBagLayout());
        setBorder(BorderFactory.createCompoundBorder(Components.rule(1, 0, 0, 0), Components.margin(0, 8, 2)));
        JButton play = Components.filled(Components.quiet(new JButton(commands.play)), DrawingStyle.ACTUAL);
        JLabel year = Components.named(Components.label("0", DrawingStyle.STRONG, 21, DrawingStyle.INK), "Year");
        year.setHorizontalAlignment(JLabel.CENTER);
        JComboBox<String> speed = new JComboBox<>(SPEEDS.stream()
                .map(years -> Phrasing.count(years, "year", "years") + "/s")
                .toArray(String[]::new));
        speed.setSelectedIndex(SPEEDS.indexOf(10));
        speed.setFont(WindowStyle.font(DrawingStyle.TEXT, 13));
        speed.addActionListener(event -> session.speed(SPEEDS.get(speed.getSelectedIndex())));
        place(symbol(commands.reset, PlaybackIcon.RESET, "Reset"), 0);
        place(Components.wide(play, 88), 0);
        place(symbol(commands.step, PlaybackIcon.STEP, "Step"), 0);
        place(Components.wide(year, 72), 0);
        place(new TimelineSlider(session), 1);
        place(Components.named(Components.quiet(speed), "Speed"), 0);
        place(
                Components.wide(
                        Components.filled(Components.quiet(new JButton(commands.fork)), DrawingStyle.WHAT_IF), 118),
                0);
        session.listen(() -> {
            play.setIcon(session.isPlaying() ? PlaybackIcon.PAUSE : PlaybackIcon.PLAY);
            Clock clock = session.lesson().origin().scenario().setup().clock();
            year.setText(Numbers.rounded(
                    Math.min(
                            session.request().year(),
                            clock.start() + session.request().futures().actual().years()),
                    8));
        });
    }

    private static JButton symbol(Action action, PlaybackIcon glyph, String name) {
        JButton button = Components.named(Components.quiet(new JButton(action)), name);
        button.setHideActionText(true);
        button.setIcon(glyph);
        button.setMargin(new Insets(5, 6, 5, 6));
        button.setToolTipText(String.valueOf(action.getValue(Action.NAME)));
        return button;
    }

    private void place(JComponent part, double weight) {
        GridBagConstraints place = new GridBagConstraints();
        place.weightx = weight;
        place.fill = GridBagConstraints.HORIZONTAL;
        place.insets = new Insets(0, WindowStyle.px(2), 0, WindowStyle.px(2));
        add(part, place);
    }
}

package eremos.window;

import eremos.drawing.Look;
import eremos.input.Numbers;
import eremos.report.Words;
import eremos.simulation.Clock;
import eremos.widgets.Glyph;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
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
final class Transport extends JPanel {
    static final List<Integer> SPEEDS = List.of(1, 2, 5, 10, 20, 50, 200);

    Transport(Studio studio, Commands commands) {
        super(new GridBagLayout());
        setBorder(BorderFactory.createCompoundBorder(Parts.rule(1, 0, 0, 0), Parts.margin(0, 8, 2)));
        JButton play = Parts.filled(Parts.quiet(new JButton(commands.play)), Look.ACTUAL);
        JLabel year = Parts.named(Parts.label("0", Look.STRONG, 21, Look.INK), "Year");
        year.setHorizontalAlignment(JLabel.CENTER);
        JComboBox<String> speed = new JComboBox<>(SPEEDS.stream()
                .map(years -> Words.count(years, "year", "years") + "/s")
                .toArray(String[]::new));
        speed.setSelectedIndex(SPEEDS.indexOf(10));
        speed.setFont(Skin.font(Look.TEXT, 13));
        speed.addActionListener(event -> studio.speed(SPEEDS.get(speed.getSelectedIndex())));
        place(symbol(commands.reset, Glyph.RESET, "Reset"), 0);
        place(Parts.wide(play, 88), 0);
        place(symbol(commands.step, Glyph.STEP, "Step"), 0);
        place(Parts.wide(year, 72), 0);
        place(new Timeline(studio), 1);
        place(Parts.named(Parts.quiet(speed), "Speed"), 0);
        place(Parts.wide(Parts.filled(Parts.quiet(new JButton(commands.fork)), Look.WHAT_IF), 118), 0);
        studio.listen(() -> {
            play.setIcon(studio.isPlaying() ? Glyph.PAUSE : Glyph.PLAY);
            Clock clock = studio.lesson().origin().scenario().setup().clock();
            year.setText(Numbers.rounded(
                    Math.min(
                            studio.wish().year(),
                            clock.start() + studio.wish().futures().actual().years()),
                    8));
        });
    }

    private static JButton symbol(Action action, Glyph glyph, String name) {
        JButton button = Parts.named(Parts.quiet(new JButton(action)), name);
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
        place.insets = new Insets(0, Skin.px(2), 0, Skin.px(2));
        add(part, place);
    }
}

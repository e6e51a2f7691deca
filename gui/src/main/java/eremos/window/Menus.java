package eremos.window;

import eremos.drawing.Chart;
import eremos.output.Version;
import eremos.people.Settlement;
import eremos.playback.MapLayer;
import eremos.simulation.Setup;
import eremos.widgets.Parts;
import java.awt.Toolkit;
import java.util.Optional;
import javax.swing.Action;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.KeyStroke;

/** The menus, which are also where every command has its key. */
final class Menus {
    private static final String HELP = """
            Space plays and pauses. Every command is in a menu, with its key.

            Tab moves between the controls. Arrow keys move a slider or the timeline.

            On the map, arrow keys move the cursor, and Enter inspects or paints there. Escape closes a message.

            To ask "what if?", drag the timeline back, press What if, change one thing, and play. Both futures get \
            the same weather.

            'eremos init' copies a lesson or a scenario for you to edit.""";

    private Menus() {}

    static JMenuBar of(MainWindow window, Optional<Workspace> open) {
        JMenuBar bar = new JMenuBar();
        JMenu file = menu(bar, "File");
        item(file, Parts.action("Open…", window::chooseFile), "ctrl O");
        open.ifPresent(space -> {
            item(file, window.home, "ctrl W");
            files(file, space);
            edit(menu(bar, "Edit"), space);
            run(menu(bar, "Run"), space.commands);
            view(menu(bar, "View"), space);
            space.lessonPanel.ifPresent(panel -> {
                JMenu lesson = menu(bar, "Lesson");
                item(lesson, panel.next, "ctrl N");
                item(lesson, panel.back, "ctrl B");
                item(lesson, panel.showMe, "ctrl T");
            });
        });
        file.addSeparator();
        item(file, Parts.action("Quit", window::quit), "ctrl Q");
        item(menu(bar, "Help"), Parts.action("How to use the window", () -> help(window)), "F1");
        return bar;
    }

    private static void help(MainWindow window) {
        JOptionPane.showMessageDialog(
                window, Parts.paragraph(HELP), "Eremos " + Version.number(), JOptionPane.PLAIN_MESSAGE);
    }

    private static void files(JMenu menu, Workspace space) {
        Filing filing = space.filing;
        item(menu, Parts.action("Save as a scenario…", filing::save), "ctrl S");
        menu.addSeparator();
        item(menu, Parts.action("Export the charts…", filing::exportCharts), "");
        item(menu, Parts.action("Export the maps…", filing::exportMaps), "");
        item(menu, Parts.action("Export the table…", filing::exportTable), "ctrl E");
        item(menu, Parts.action("Export the report…", filing::exportReport), "");
        item(menu, Parts.action("Export an animation…", filing::exportAnimation), "");
        space.lessonPanel.ifPresent(
                unused -> item(menu, Parts.action("Export the handout…", filing::exportHandout), "ctrl P"));
    }

    private static void edit(JMenu menu, Workspace space) {
        item(menu, space.commands.undo, "ctrl Z");
        item(menu, space.commands.redo, "ctrl Y");
        menu.addSeparator();
        for (Easel.Brush brush : BrushPanel.brushes(space.studio.lesson().origin())) {
            item(
                    menu,
                    Parts.action(BrushPanel.name(brush) + " on the map", () -> {
                        space.easel.take(brush);
                        space.maps.focusMap();
                    }),
                    "ctrl " + (brush.ordinal() + 1));
        }
    }

    private static void run(JMenu menu, Commands commands) {
        item(menu, commands.play, "SPACE");
        item(menu, commands.step, "ctrl PERIOD");
        item(menu, commands.back, "ctrl COMMA");
        item(menu, commands.rewind, "ctrl 0");
        menu.addSeparator();
        item(menu, commands.fork, "ctrl I");
        item(menu, commands.longer, "");
        item(menu, commands.reset, "ctrl R");
    }

    private static void view(JMenu menu, Workspace space) {
        Easel easel = space.easel;
        Setup setup = space.studio.lesson().origin().scenario().setup();
        item(
                menu,
                Parts.action(
                        "Next layer",
                        () -> easel.showLayer((easel.choice().layer() + 1)
                                % MapLayer.of(setup).size())),
                "ctrl L");
        if (setup.settlement().kind() == Settlement.Kind.HOUSEHOLDS) {
            tick(menu, "Households", true, () -> easel.choose(easel.choice().togglingHouseholds()));
            tick(
                    menu,
                    "This year's moves",
                    true,
                    () -> easel.choose(easel.choice().togglingMoves()));
        }
        menu.addSeparator();
        item(menu, Parts.action("Larger or smaller charts", easel::resizeCharts), "ctrl G");
        Chart.possible(setup)
                .forEach(chart -> tick(
                        menu, "Chart: " + chart.title(), easel.charts().contains(chart), () -> easel.toggle(chart)));
    }

    private static JMenu menu(JMenuBar bar, String name) {
        JMenu menu = new JMenu(name);
        menu.setMnemonic(name.charAt(0));
        return bar.add(menu);
    }

    /** On a Mac, Command stands in for Control. */
    private static void item(JMenu menu, Action action, String keys) {
        JMenuItem item = menu.add(action);
        KeyStroke key = KeyStroke.getKeyStroke(keys.replace("ctrl ", ""));
        if (key != null) {
            item.setAccelerator(
                    keys.startsWith("ctrl ")
                            ? KeyStroke.getKeyStroke(
                                    key.getKeyCode(),
                                    Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx())
                            : key);
        }
    }

    private static void tick(JMenu menu, String name, boolean on, Runnable toggle) {
        menu.add(new JCheckBoxMenuItem(Parts.action(name, toggle))).setSelected(on);
    }
}

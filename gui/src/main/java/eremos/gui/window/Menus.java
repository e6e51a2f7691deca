package eremos.gui.window;

import eremos.agents.simulation.RunSetup;
import eremos.classroom.drawing.ChartKind;
import eremos.classroom.playback.MapLayer;
import eremos.gui.widgets.Components;
import eremos.study.output.ReleaseVersion;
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

    static JMenuBar of(MainWindow window, Optional<LessonWorkspace> open) {
        JMenuBar bar = new JMenuBar();
        JMenu file = menu(bar, "File");
        item(file, Components.action("Open…", window::chooseFile), "ctrl O");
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
        item(file, Components.action("Quit", window::quit), "ctrl Q");
        item(menu(bar, "Help"), Components.action("How to use the window", () -> help(window)), "F1");
        return bar;
    }

    private static void help(MainWindow window) {
        JOptionPane.showMessageDialog(
                window, Components.paragraph(HELP), "Eremos " + ReleaseVersion.number(), JOptionPane.PLAIN_MESSAGE);
    }

    private static void files(JMenu menu, LessonWorkspace space) {
        SaveActions saveActions = space.saveActions;
        item(menu, Components.action("Save as a scenario…", saveActions::save), "ctrl S");
        menu.addSeparator();
        item(menu, Components.action("Export the charts…", saveActions::exportCharts), "");
        item(menu, Components.action("Export the maps…", saveActions::exportMaps), "");
        item(menu, Components.action("Export the table…", saveActions::exportTable), "ctrl E");
        item(menu, Components.action("Export the report…", saveActions::exportReport), "");
        item(menu, Components.action("Export an animation…", saveActions::exportAnimation), "");
        space.lessonPanel.ifPresent(
                unused -> item(menu, Components.action("Export the handout…", saveActions::exportHandout), "ctrl P"));
    }

    private static void edit(JMenu menu, LessonWorkspace space) {
        item(menu, space.commands.undo, "ctrl Z");
        item(menu, space.commands.redo, "ctrl Y");
        menu.addSeparator();
        for (MapViewState.Brush brush :
                BrushPanel.brushes(space.session.lesson().origin())) {
            item(
                    menu,
                    Components.action(BrushPanel.name(brush) + " on the map", () -> {
                        space.mapState.take(brush);
                        space.maps.focusMap();
                    }),
                    "ctrl " + (brush.ordinal() + 1));
        }
    }

    private static void run(JMenu menu, RunActions commands) {
        item(menu, commands.play, "SPACE");
        item(menu, commands.step, "ctrl PERIOD");
        item(menu, commands.back, "ctrl COMMA");
        item(menu, commands.rewind, "ctrl 0");
        menu.addSeparator();
        item(menu, commands.fork, "ctrl I");
        item(menu, commands.longer, "");
        item(menu, commands.reset, "ctrl R");
    }

    private static void view(JMenu menu, LessonWorkspace space) {
        MapViewState mapState = space.mapState;
        RunSetup setup = space.session.lesson().origin().scenario().setup();
        item(
                menu,
                Components.action(
                        "Next layer",
                        () -> mapState.showLayer((mapState.choice().layer() + 1)
                                % MapLayer.of(setup).size())),
                "ctrl L");
        if (setup.people().areHouseholds()) {
            tick(
                    menu,
                    "Households",
                    true,
                    () -> mapState.choose(mapState.choice().togglingHouseholds()));
            tick(
                    menu,
                    "This year's moves",
                    true,
                    () -> mapState.choose(mapState.choice().togglingMoves()));
        }
        menu.addSeparator();
        item(menu, Components.action("Larger or smaller charts", mapState::resizeCharts), "ctrl G");
        ChartKind.possible(setup)
                .forEach(chart -> tick(
                        menu,
                        "Chart: " + chart.title(),
                        mapState.charts().contains(chart),
                        () -> mapState.toggle(chart)));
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
        menu.add(new JCheckBoxMenuItem(Components.action(name, toggle))).setSelected(on);
    }
}

package eremos.drawing;

import eremos.input.Numbers;
import eremos.people.Settlement;
import eremos.playback.Sentences;
import eremos.playback.View;
import eremos.report.Words;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** The words around a map: its heading, and what its colours, dots and arrows mean. */
public final class Key {
    private Key() {}

    /** Names a future by the line that it has on the charts, with the year at the right. */
    public static void heading(Graphics2D graphics, View view, int side, String alone, Rectangle2D above) {
        double y = above.getY() - 8;
        double x = above.getX();
        if (view.forked()) {
            graphics.setColor(Look.of(side));
            graphics.setStroke(Look.line(side));
            graphics.draw(new Line2D.Double(x, y - 5, x + 23, y - 5));
            x += 30;
        }
        String name = view.forked() ? Sentences.side(view, side) : alone;
        float end = Look.write(graphics, name, x, y, Look.STRONG, view.forked() ? Look.of(side) : Look.INK);
        String year =
                Words.capitalised(Words.instant(view.courses().get(side).frame().time()));
        double left = Math.max(end + 10, above.getMaxX() - Look.width(graphics, year, Look.TEXT));
        Look.write(graphics, year, left, y, Look.TEXT, Look.MUTED);
    }

    /** Draws the legend on one line, whose middle is at {@code y}. */
    public static void legend(Graphics2D graphics, View view, Scene.Choice choice, float left, float y) {
        boolean households = view.origin().people() == Settlement.Kind.HOUSEHOLDS;
        float x = Palette.of(view, choice.layer()).legend(graphics, left, y, households ? 130 : 190) + 20;
        if (households && choice.households() && view.peoplePerDot() > 0) {
            Scene.dot(graphics, x, y, 1.2);
            String people = Numbers.grouped(Double.parseDouble(Numbers.rounded(view.peoplePerDot(), 1)));
            x = Look.write(graphics, "about " + people + " people", x + 8, y + 4.5, Look.SMALL, Look.INK) + 12;
        }
        if (households && choice.moves()) {
            Marks.arrow(graphics, new Point2D.Double(x, y), new Point2D.Double(x + 24, y), 0.8);
            Look.write(graphics, "moves", x + 27, y + 4.5, Look.SMALL, Look.INK);
        }
    }
}

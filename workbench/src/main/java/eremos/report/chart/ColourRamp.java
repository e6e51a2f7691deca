package eremos.report.chart;

import eremos.agents.quantities.Quantity;
import java.awt.Color;

/** Colour scales for maps. Each darkens steadily, so its order shows in any kind of colour blindness, and in grey. */
public enum ColourRamp {
    PLANTS(0xF6EDD0, 0xBFCF80, 0x5FA35A, 0x1F6E4A, 0x0A3528),
    WATER(0xF3F6F4, 0xAAD2E0, 0x579FCB, 0x2561A6, 0x112A5C),
    PEOPLE(0xF8F2F0, 0xE3B8CC, 0xB870AD, 0x7A3A8E, 0x33154F),
    EARTH(0xFAF4E4, 0xEAC584, 0xCC8A3E, 0x8F5220, 0x45250F);

    /** Levels run from 0 to this. */
    public static final int TOP = 252;

    @SuppressWarnings("ImmutableEnumChecker") // It is never written to.
    private final int[] stops;

    ColourRamp(int... stops) {
        this.stops = stops;
    }

    public static ColourRamp of(Quantity.Subject subject) {
        return subject == Quantity.Subject.SOIL ? EARTH : valueOf(subject.name());
    }

    public Color at(int level) {
        double position = (stops.length - 1.0) * level / TOP;
        int below = Math.min(stops.length - 2, (int) position);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (stops[below] >> shift) & 0xFF;
            int to = (stops[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (to - from) * (position - below)) << shift;
        }
        return new Color(rgb);
    }
}

package eremos.agents.people;

import java.util.Locale;

/** What can happen to people. Each constant is counted by cell, saved in checkpoints, and given a column in the results. */
public enum PeopleFlow {
    BIRTHS("People who were born"),
    DEATHS("People who died, of any cause"),
    FAMINE_DEATHS("People who died of famine. They are among the deaths"),
    SETTLERS("People whom an event brought into the region"),
    IMMIGRANTS("People who came into the region of their own accord, including those who returned"),
    EMIGRANTS("People who left the region"),
    MOVED("People who went from one cell to another"),
    TRAPPED("People in distress with no place to go, who were turned back at the border. They count again at each try");

    private final String about;

    PeopleFlow(String about) {
        this.about = about;
    }

    /** Its name in results and checkpoints. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String about() {
        return about;
    }
}

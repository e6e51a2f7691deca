package eremos.common.state;

/** A saved state does not fit what it is read into. The message is a clause, in which "it" is the saved state. */
public final class StateMismatch extends RuntimeException {
    public StateMismatch(String clause) {
        super(clause);
    }
}

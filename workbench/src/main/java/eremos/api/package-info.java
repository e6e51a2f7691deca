/**
 * The Java interface of Eremos. This package keeps working in later releases; every other may change. Start at {@link
 * eremos.api.ScenarioFile}.
 */
package eremos.api;

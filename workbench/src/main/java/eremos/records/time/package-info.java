/** Calendars, and the period that each value of a record covers. */
package eremos.records.time;

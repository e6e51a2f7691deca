/** Takes one quantity out of a table: its column, the date of each row, and the flags beside it. */
package eremos.records.columns;

/** What one cell or name means: a number, a gap, a date or a word that providers use. */
package eremos.records.words;

/** Finds the table in a text file or a workbook, and which of its columns give the time. */
package eremos.records.tables;

/** What is wanted from a file: the quantity, its unit, the places, and what the user says about it. */
package eremos.records.query;

/** Turns the values in a file into millimetres, and refuses those that cannot be amounts of rain. */
package eremos.records.amounts;

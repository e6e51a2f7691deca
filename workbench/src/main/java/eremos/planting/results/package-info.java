/** What {@code eremos plant} writes: the files of a plan, its trials under random rain, and its report. */
package eremos.planting.results;

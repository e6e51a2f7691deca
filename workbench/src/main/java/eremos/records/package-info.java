/**
 * Reads records of the weather, starting at {@link eremos.records.Records}. It chooses a quantity out of a table or a
 * NetCDF file, and settles its dates, unit and gaps.
 */
package eremos.records;

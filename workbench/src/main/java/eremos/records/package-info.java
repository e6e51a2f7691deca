/**
 * Reads records of the weather, starting at {@link eremos.records.Records}. A {@code query} says what is wanted. A table
 * comes by way of {@code files}, {@code tables} and {@code columns}, and a NetCDF file by way of {@code grids}. Then
 * {@code amounts} checks the values, and {@code time} gives each its period.
 */
package eremos.records;

/** Takes one quantity out of a NetCDF file, at the places that are wanted. */
package eremos.records.grids;

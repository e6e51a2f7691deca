/** Reads the variables of NetCDF 3 and 4 files. */
package eremos.netcdf;

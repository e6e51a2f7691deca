/** Finds the settings of each generator of rain that match a record. */
package eremos.records.fit;

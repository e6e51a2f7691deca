/** Writes results into a folder, and replaces or removes only what Eremos itself wrote there. */
package eremos.folder;

/** Opens text, workbooks, packed files and station archives, and gives the table in each. */
package eremos.records.files;

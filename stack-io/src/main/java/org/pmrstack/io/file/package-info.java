/** One reader or writer for each file format. */
package org.pmrstack.io.file;

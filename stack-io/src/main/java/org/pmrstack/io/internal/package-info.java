/** JSON, safe text and safe output files, for all formats. */
package org.pmrstack.io.internal;

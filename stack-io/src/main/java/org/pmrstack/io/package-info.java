/** Reads and writes samples, symbols and bursts. */
package org.pmrstack.io;

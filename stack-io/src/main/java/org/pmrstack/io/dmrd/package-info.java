/** The Homebrew network protocol's DMRD packets, and the streams of them that make calls. */
package org.pmrstack.io.dmrd;

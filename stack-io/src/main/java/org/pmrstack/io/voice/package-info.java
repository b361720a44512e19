/** Voice frames as files, and as sound through a vocoder. */
package org.pmrstack.io.voice;

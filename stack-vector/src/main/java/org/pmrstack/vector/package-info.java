/** The hottest loops, in the Vector API. */
package org.pmrstack.vector;

/** The one registry of systems. Adding one touches its own packages and this. */
package org.pmrstack.l3.systems;

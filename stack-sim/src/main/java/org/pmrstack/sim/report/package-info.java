/** The forms in which figures come out: tables, JSON and diagrams. It knows no experiment. */
package org.pmrstack.sim.report;

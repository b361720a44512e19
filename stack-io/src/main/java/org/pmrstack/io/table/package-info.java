/** What a listener knows and the air does not say, from CSV files: names and channel maps. */
package org.pmrstack.io.table;

/** What DMR's packets carry: datagrams, texts and positions. */
package org.pmrstack.l2.dmr.app;

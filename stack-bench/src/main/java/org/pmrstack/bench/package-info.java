/** JMH benchmarks, and the comparison with other decoders. */
package org.pmrstack.bench;

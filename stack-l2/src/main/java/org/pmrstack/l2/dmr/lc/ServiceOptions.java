package org.pmrstack.l2.dmr.lc;

import org.pmrstack.l2.Layout;

/**
 * How a voice call is to be treated (TS 102 361-2 clause 7.2.1).
 *
 * @param ovcm open voice channel mode
 * @param priority 0 for none, up to 3
 */
public record ServiceOptions(
    boolean emergency, boolean privacy, boolean broadcast, boolean ovcm, int priority) {

  /** An ordinary call. */
  public static final ServiceOptions NONE = new ServiceOptions(false, false, false, false, 0);

  static final Layout<ServiceOptions> LAYOUT =
      Layout.of(ServiceOptions.class)
          .flag("emergency")
          .flag("privacy")
          .reserved(2)
          .flag("broadcast")
          .flag("ovcm")
          .unsigned("priority", 2)
          .build(8);
}

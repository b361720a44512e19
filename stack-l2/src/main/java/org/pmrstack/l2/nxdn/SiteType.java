package org.pmrstack.l2.nxdn;

/** The kinds of site, which lay out some messages differently. No message shows which it is for. */
public enum SiteType {
  /** Conventional, or Type-C with channel numbers: all that TS 1-A version 1.3 knows. */
  CHANNELS,
  /** Type-C, where {@link BroadcastMessage.ChannelAccess} says direct frequency. */
  FREQUENCIES,
  TYPE_D
}

package org.pmrstack.l3.radio;

/** Why a call is meant for a radio, going by its address. */
public enum Match {
  /** It is to the radio's own ID. */
  INDIVIDUAL,
  /** It is to one of the radio's groups, or to wildcards that cover its number. */
  GROUP,
  /** It is an all-call, or the system has no addresses. */
  EVERYONE,
  /** It is between others, who let third parties listen. */
  OPEN_CHANNEL,
  /** It is for someone else. */
  NONE
}

package org.pmrstack.l3.radio;

/** What a listener can tell a DMR radio while that one transmits. */
public enum ReverseCommand {
  POWER_UP,
  POWER_DOWN,
  HIGHEST_POWER,
  LOWEST_POWER,
  /** The radio ends its call by itself. */
  STOP,
  /** The radio's user is asked to end the call. */
  PLEASE_STOP
}

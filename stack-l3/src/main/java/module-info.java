import org.jspecify.annotations.NullMarked;

/** Layer 3: the receiver, the transmitter and call control. */
@NullMarked
module org.pmrstack.l3 {
  requires transitive org.pmrstack.l2;
  requires com.google.common;

  exports org.pmrstack.l3;
  exports org.pmrstack.l3.dial;
  exports org.pmrstack.l3.event;
  exports org.pmrstack.l3.follow;
  exports org.pmrstack.l3.trunking;
  exports org.pmrstack.l3.wideband;
  exports org.pmrstack.l3.radio;
  exports org.pmrstack.l3.live to
      org.pmrstack.io;
  exports org.pmrstack.l3.radio.soft to
      org.pmrstack.chip;
  exports org.pmrstack.l3.radio.core to
      org.pmrstack.chip;
  exports org.pmrstack.l3.radio.port to
      org.pmrstack.chip;
}

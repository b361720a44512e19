package org.pmrstack.l3.radio.dmr;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l3.event.CallInfo;

/** The bursts that give sleeping and scanning radios time to arrive. */
final class Preambles {
  private Preambles() {}

  static List<Payload> before(List<Payload> payloads, CallInfo call, int count) {
    List<Payload> all = new ArrayList<>();
    for (int left = count - 1; left >= 0; left--) {
      all.add(
          new Csbk.Preamble(
                  call.service() == CallInfo.Service.DATA,
                  call.group().orElseThrow(),
                  left + payloads.size(),
                  call.target().orElseThrow(),
                  call.source().orElseThrow())
              .toPayload());
    }
    all.addAll(payloads);
    return all;
  }
}

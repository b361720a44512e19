package org.pmrstack.l3.dial;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.l3.dial.Dialled.Action;
import org.pmrstack.l3.dial.Dialled.Network;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;

/** The grammar of dialled strings, TS 102 361-2 clause C.3.4. */
record Keypad(Dialler radio) {
  private static final int MAX_KEYS = 80;
  private static final Pattern KEYS =
      Pattern.compile("(?:#(?<code>[0-9]+)(?:\\*|(?=#?$)))?(?<destination>\\+?[0-9*]*)#?");

  /** The two kinds of telephone number: after a star, or too long to be a radio's. */
  private static final Pattern TELEPHONE = Pattern.compile("\\*[089][0-9]{3,20}|[089][0-9]{7,20}");

  private static final Pattern IP_ADDRESS = Pattern.compile("\\*7[0-9]{1,3}(\\*[0-9]{1,3}){3,15}");

  private static final Map<Character, Flag> MODIFIERS =
      Map.of('1', Flag.BROADCAST, '5', Flag.OPEN_CHANNEL, '8', Flag.PRIORITY, '9', Flag.EMERGENCY);
  private static final char FORCE_GROUP = '6';

  private static final Map<String, Action> COMMANDS =
      Map.of(
          "41", Action.CANCEL_DIVERSION,
          "43", Action.DELETE_ALL_GROUPS,
          "46", Action.QUEUE_CALLS,
          "47", Action.CANCEL_QUEUING,
          "48", Action.SHOW_IDENTITY,
          "49", Action.SHOW_GROUPS,
          "51", Action.OPEN_CHANNEL_ON,
          "52", Action.OPEN_CHANNEL_OFF);

  Dialled read(String keys) {
    checkArgument(keys.length() <= MAX_KEYS, "at most %s keys can be dialled", MAX_KEYS);
    if (keys.matches("[0-9*#]*##")) {
      return new Dialled.Command(Action.ABANDON, OptionalInt.empty());
    }
    Matcher parts = KEYS.matcher(keys);
    checkArgument(parts.matches(), "dial a number or #code*number, from 0-9 and *: %s", keys);
    String code = Optional.ofNullable(parts.group("code")).orElse("");
    String destination = parts.group("destination");
    if (destination.isEmpty()) {
      Action action = COMMANDS.get(code);
      if (action == null) {
        throw new IllegalArgumentException("no number was dialled: " + keys);
      }
      return new Dialled.Command(action, OptionalInt.empty());
    }
    if (code.matches("0[0-9]{1,2}")) {
      return new Dialled.Status(radio.callTo(destination, false), Integer.parseInt(code));
    }
    return switch (code) {
      case "41" -> new Dialled.Command(Action.DIVERT, radio.callTo(destination, false).target());
      case "42" -> tableCommand(Action.ADD_GROUP, destination);
      case "43" -> tableCommand(Action.DELETE_GROUP, destination);
      default -> call(code, destination);
    };
  }

  private Dialled tableCommand(Action action, String number) {
    return new Dialled.Command(action, OptionalInt.of(radio.plan().group(number)));
  }

  private Dialled call(String code, String destination) {
    Set<Flag> flags = flags(code);
    boolean forceGroup = code.indexOf(FORCE_GROUP) >= 0;
    Optional<Dialled> gateway = forceGroup ? Optional.empty() : gateway(destination, flags);
    if (gateway.isPresent()) {
      checkArgument(!flags.contains(Flag.BROADCAST), "a broadcast needs a group: %s", destination);
      return gateway.get();
    }
    CallInfo call = radio.callTo(destination, forceGroup);
    checkArgument(
        call.group().orElse(false) || !flags.contains(Flag.BROADCAST),
        "a broadcast needs a group: %s",
        destination);
    for (Flag flag : flags) {
      call = call.with(flag, true);
    }
    return new Dialled.Call(call);
  }

  private static Set<Flag> flags(String code) {
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    for (int i = 0; i < code.length(); i++) {
      char key = code.charAt(i);
      Flag flag = MODIFIERS.get(key);
      checkArgument(
          (flag != null || key == FORCE_GROUP) && code.indexOf(key) == i,
          "#%s is no call modifier",
          code);
      if (flag != null) {
        flags.add(flag);
      }
    }
    checkArgument(
        !flags.containsAll(Set.of(Flag.PRIORITY, Flag.EMERGENCY)),
        "the modifiers 8 and 9 exclude each other");
    return flags;
  }

  private static Optional<Dialled> gateway(String destination, Set<Flag> flags) {
    if (destination.matches("\\+[0-9]{3,20}")) {
      return Optional.of(new Dialled.Gateway(Network.PSTN, destination, flags));
    }
    if (TELEPHONE.matcher(destination).matches()) {
      String digits = destination.replace("*", "");
      Network network = digits.startsWith("8") ? Network.PABX : Network.PSTN;
      return Optional.of(new Dialled.Gateway(network, digits.substring(1), flags));
    }
    if (IP_ADDRESS.matcher(destination).matches()) {
      String dotted = destination.substring(2).replace('*', '.');
      return Optional.of(new Dialled.Gateway(Network.IP, dotted, flags));
    }
    return Optional.empty();
  }
}

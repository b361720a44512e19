package org.pmrstack.io.table;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.CsvReader;

/** The names in one CSV file, by whether they are of radios, of groups or of either. */
final class NameFile {
  private static final int MAX_ID = 0xFF_FFFF;
  private static final String RADIO_ID = "(radio|dmr|nxdn|unit|user|subscriber|source)id|radio|rid";
  private static final String GROUP_ID = "dec|decimal|tg|tgid|(talk)?group(id|number)|talkgroup";
  private static final String ID = RADIO_ID + "|" + GROUP_ID + "|id|address";

  /** These may also head a row's own number, or the name of a set of rows. */
  private static final String LOOSE_ID = "group|number";

  private static final String CALL_SIGN = "callsign|call";
  private static final String[] NAMES = {
    "alphatag", "firstname|fname", "name|(talkgroup|group|tg|radio|user|contact)name|nameofgroup",
    "alias", "label", "description"
  };

  final NameIndex radios = new NameIndex();
  final NameIndex groups = new NameIndex();
  final NameIndex either = new NameIndex();

  private final CsvReader table;
  private NameIndex usual = either;
  private int idAt = 0;
  private int nameAt = 1;
  private int callSignAt = Columns.NONE;
  private int typeAt = Columns.NONE;
  private int descriptionAt = Columns.NONE;

  /** RadioID's and RadioReference's lists are not their user's to mend. */
  private boolean published;

  NameFile(CsvReader table) {
    this.table = table;
  }

  void read(Consumer<String> warnings) throws IOException {
    if (table.seek(row -> isHeader(new Columns(row)))) {
      useHeader(new Columns(table.header()));
    } else if (!Columns.seekBareRow(table, NameFile::isBareRow)) {
      throw new InputException("no row names its columns; start it with: id,name");
    }
    long skipped = 0;
    String firstSkipped = "";
    for (List<String> row = table.next(); !row.isEmpty(); row = table.next()) {
      if (!add(row) && skipped++ == 0) {
        firstSkipped = table.place() + "'" + Columns.cell(row, idAt) + "' is not an ID of 24 bits";
      }
    }
    if (radios.isEmpty() && groups.isEmpty() && either.isEmpty()) {
      throw new InputException(skipped > 0 ? firstSkipped : "it holds no ID with a name");
    } else if (skipped > 0) {
      warnings.accept(firstSkipped + "; rows left out: " + skipped);
    }
    for (NameIndex index : List.of(radios, groups, either)) {
      OptionalInt twice = index.sort();
      if (twice.isPresent() && published) {
        warnings.accept("ID " + twice.getAsInt() + " has two names; any such ID keeps its first");
      } else if (twice.isPresent()) {
        throw new InputException(
            "it is ambiguous: ID "
                + twice.getAsInt()
                + " has two names; delete one, or add a column 'type' with radio or group");
      }
    }
  }

  private void useHeader(Columns columns) throws InputException {
    idAt = columns.find("ID", ID, LOOSE_ID);
    callSignAt = columns.find("call sign", CALL_SIGN);
    nameAt = columns.find("name", NAMES);
    typeAt = columns.find("type", "calltype", "type|kind");
    descriptionAt = columns.has("alphatag") ? columns.find("name", "description") : Columns.NONE;
    published = columns.has("alphatag") || columns.has("radioid") && columns.has("firstname");
    Columns id = new Columns(List.of(columns.headings().get(idAt)));
    usual = id.has(RADIO_ID) ? radios : id.has(GROUP_ID + "|group") ? groups : either;
  }

  /** False if the row has a name, and an ID that cannot be read. */
  private boolean add(List<String> row) throws InputException {
    String callSign = Columns.cell(row, callSignAt);
    String given = Columns.cell(row, nameAt);
    String name = (given.equals(callSign) ? callSign : callSign + " " + given).strip();
    name = name.isEmpty() ? Columns.cell(row, descriptionAt) : name;
    try {
      Columns.checkSeparator(row);
      if (name.isEmpty()) {
        return true;
      }
      OptionalInt id = Numbers.whole(Columns.cell(row, idAt), MAX_ID, table.separator());
      if (id.isPresent()) {
        indexFor(Columns.cell(row, typeAt).toLowerCase(Locale.ROOT)).add(id.getAsInt(), name);
      }
      return id.isPresent() || isHeader(new Columns(row));
    } catch (InputException e) {
      throw new InputException(table.place() + e.getMessage());
    }
  }

  private NameIndex indexFor(String type) {
    return switch (type) {
      case "group", "group call", "talkgroup", "talk group", "tg", "all call" -> groups;
      case "radio", "private", "private call", "individual", "unit", "user" -> radios;
      default -> usual;
    };
  }

  private static boolean isHeader(Columns columns) {
    return columns.has(ID + "|" + LOOSE_ID)
        && columns.has(CALL_SIGN + "|" + String.join("|", NAMES));
  }

  private static boolean isBareRow(List<String> row) {
    return row.get(0).matches("\\d+") && !row.get(1).matches("[\\d.,]*");
  }
}

package org.pmrstack.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.io.InputException;

/** In a table's text, / is a line's end and ~ a tab. */
class TablesTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,name/2345001,Zo\u00eb/7,B/",
        "2345001,Zo\u00eb/7,B",
        "Our radios/2345001;Zo\u00eb/7;B",
        "ID;NAME\r/2345001;Zo\u00eb\r/",
        "id|name\r2345001|Zo\u00eb\r",
        "Name~Notes~Radio ID/Zo\u00eb~a, b~2345001",
        "\ufeff\"id\",\"name\"/\"2345001\",\"Zo\u00eb\"",
        "sep=;/Fleet list, 2024;;//id;name;/;;/2345001;Zo\u00eb;//",
        "# id, name/# a \"comment/ 2345001 , Zo\u00eb\u00a0/id,name/",
        "id,name,notes/7,B,\"two/\"\"lines\"\"\"/2345001,Zo\u00eb",
        "id,name/\"2,345,001\",Zo\u00eb",
        "id;name/2.345.001;Zo\u00eb",
        "id;name/2\u202f345\u202f001,00;Zo\u00eb",
        "id,name/2345001.0,Zo\u00eb/2345001,Zo\u00eb",
        "id,name/'02345001,Zo\u00eb",
        "id,name/=\"2345001\",Zo\u00eb",
        "id,name/0x23C829,Zo\u00eb",
        "id,name/2.345001E+06,Zo\u00eb",
        "No.,Radio ID,Name,Call Type/1,2345001,Team,Group Call/2,2345001,Zo\u00eb,Private Call"
      })
  void readsNamesAsTheyAreSaved(String table) throws IOException {
    assertThat(names(table).radio(2345001)).hasValue("Zo\u00eb");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32"})
  void readsNamesInAnyEncoding(Charset charset) throws IOException {
    Path file = save("id~name/9~Zo\u00eb\u2019s", charset);

    assertThat(Names.NONE.with(file, warnings::add).group(9)).hasValue("Zo\u00eb\u2019s");
  }

  @Test
  void readsThePublishedListsApartAndLetsALaterFilePrevail() throws IOException {
    Path radios =
        save(
            "RADIO_ID,CALLSIGN,FIRST_NAME,LAST_NAME,CITY,STATE,COUNTRY/9,N0CALL,\"Al\" B,C,D,E,F/"
                + "8,N1CALL,,,,,/9,N2CALL,Cy,,,,/broken,line,here",
            UTF_8);
    Names names = Names.NONE.with(radios, warnings::add);
    Path groups =
        save(
            "Decimal,Hex,Alpha Tag,Mode,Description,Tag,Category/9,009,\"Ops, 1\",D,Long,T,C/"
                + "10,00a,,D,Only this,T,C",
            UTF_8);
    names = names.with(groups, warnings::add).with(save("8,Mine", UTF_8), warnings::add);

    assertThat(names.radio(9)).hasValue("N0CALL Al B");
    assertThat(names.group(9)).hasValue("Ops, 1");
    assertThat(names.group(10)).hasValue("Only this");
    assertThat(names.radio(10)).isEmpty();
    assertThat(names.radio(8)).hasValue("Mine");
    assertThat(String.join("\n", warnings)).contains("line 5: 'broken'", "ID 9 has two names");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "id,radio id,name/1,2,A ! both 'id' and 'radio id' could hold the ID",
        "id,name,Name/1,A,B ! could hold the name",
        "id,name/1,A/1,B ! ID 1 has two names",
        "id;name/9.000;A ! line 2: '9.000' is ambiguous: 9 or 9000",
        "id,name/2.35E+06,A ! rounded by a spreadsheet",
        "id,name/1,\"A/2,B/3,\"C\" ! line 2: a quote is not closed",
        "ID (hex),name/10,A ! no row names its columns",
        "1,2,A/3,4,B ! no row names its columns",
        "id,name/ ! holds no ID",
        "PK\3\4 and so on ! save the table as CSV"
      })
  void refusesNamesWithTheCause(String table, String cause) {
    assertThatThrownBy(() -> names(table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "channel,frequency/37,461212500/",
        "37,461.2125",
        "Site 4/37;461,2125/38;",
        "\ufeffFrequency (MHz);Notes;LCN\r/461,2125;x;37\r/",
        "Site map//LSN~FREQ_KHZ/37~461212.5/38~-/Checked in May",
        "ChannelNumber(dec),frequency(Hz) (keep this line)/37,\"461,212,500\"",
        "ch;freq/37;461.212,5",
        "ch|freq/037|461 212 500 Hz",
        "ch,freq/37.0,461.2125M/37,461.21250 MHz",
        "ch,freq/37,4.612125E+08",
        "ch,freq/\uff13\uff17,\uff14\uff16\uff11.2125",
        "LCN,Input,Output/37,466.2125,461.2125"
      })
  void readsAChannelMapAsItIsSaved(String table) throws IOException {
    assertThat(ChannelMap.read(save(table, UTF_8))).isEqualTo(Map.of(37, 461_212_500L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "ch,rx,tx/1,461.1,466.1 ! both 'rx' and 'tx' could hold the frequency",
        "lcn,channel,freq/1,2,461.1 ! could hold the channel number",
        "ch,freq/1,461.1/1,461.2 ! line 3: it is ambiguous: channel 1 is at both",
        "ch,freq/1,461,2125 ! '461,2125' may be one number",
        "ch,freq/1,4.61213E+08 ! rounded by a spreadsheet",
        "ch,Hz/1,461.2125 ! under 'Hz' is not a frequency",
        "ch;freq/1;461.1/2,461.2 ! line 3: it has another separator",
        "ch,freq/1,four ! not a frequency",
        "ch,freq/70000,461.1 ! not a channel number",
        "a,b/1,461.1 ! no row names its columns"
      })
  void refusesAChannelMapWithTheCause(String table, String cause) {
    assertThatThrownBy(() -> ChannelMap.read(save(table, UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private Names names(String table) throws IOException {
    return Names.NONE.with(save(table, UTF_8), warnings::add);
  }

  private Path save(String table, Charset charset) throws IOException {
    String text = table.replace('/', '\n').replace('~', '\t');
    return Files.writeString(folder.resolve("table.csv"), text, charset);
  }
}

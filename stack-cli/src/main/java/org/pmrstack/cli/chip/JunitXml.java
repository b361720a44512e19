package org.pmrstack.cli.chip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.io.internal.SafeText;

/** A verdict as the JUnit XML that CI servers read. */
final class JunitXml {
  /** A test, which has failed if it has differences. */
  private record Case(String name, List<Difference> differences, String output) {}

  private JunitXml() {}

  /** The tests are "bits" and each measurement that has a limit, so their names never change. */
  static void write(Verdict verdict, String subject, OutputStream out) throws IOException {
    List<Case> cases = new ArrayList<>();
    List<Difference> ofBits = new ArrayList<>(verdict.differences());
    for (Measurement measured : verdict.measurements()) {
      if (measured.limit().isPresent()) {
        List<Difference> own =
            ofBits.stream().filter(each -> measured.name().endsWith(each.stage().id())).toList();
        ofBits.removeAll(own);
        cases.add(new Case(measured.name(), own, measured.describe()));
      }
    }
    cases.add(0, new Case("bits", ofBits, String.join("\n", verdict.notes())));
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", SafeText.oneLine(subject));
      xml.writeAttribute("tests", Integer.toString(cases.size()));
      long failures = cases.stream().filter(test -> !test.differences.isEmpty()).count();
      xml.writeAttribute("failures", Long.toString(failures));
      xml.writeAttribute("errors", "0");
      for (Case test : cases) {
        write(test, xml);
      }
      xml.writeCharacters("\n");
      xml.writeEndElement();
      xml.writeCharacters("\n");
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void write(Case test, XMLStreamWriter xml) throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "pmr.chip");
    xml.writeAttribute("name", test.name);
    if (!test.differences.isEmpty()) {
      xml.writeStartElement("failure");
      xml.writeAttribute("type", test.differences.get(0).stage().id());
      xml.writeAttribute("message", test.differences.get(0).detail());
      xml.writeCharacters(
          test.differences.stream().map(VerdictOutput::line).collect(joining("\n")));
      xml.writeEndElement();
    }
    xml.writeStartElement("system-out");
    xml.writeCharacters(test.output);
    xml.writeEndElement();
    xml.writeEndElement();
  }
}

package org.pmrstack.cli.chip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.pmrstack.chip.oracle.Grade;
import org.pmrstack.chip.oracle.Judgement;
import org.pmrstack.io.internal.SafeText;

/** A verdict as the JUnit XML that CI servers read. */
final class JunitXml {
  private JunitXml() {}

  /** Each judgement is a test, which is skipped if it is not judged. */
  static void write(List<Judgement> cases, String subject, OutputStream out) throws IOException {
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", SafeText.oneLine(subject));
      xml.writeAttribute("tests", Integer.toString(cases.size()));
      long failures = cases.stream().filter(test -> test.grade() == Grade.FAIL).count();
      xml.writeAttribute("failures", Long.toString(failures));
      xml.writeAttribute("errors", "0");
      long skipped = cases.stream().filter(test -> test.grade() == Grade.NOT_JUDGED).count();
      xml.writeAttribute("skipped", Long.toString(skipped));
      for (Judgement test : cases) {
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

  private static void write(Judgement test, XMLStreamWriter xml) throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "pmr.chip");
    xml.writeAttribute("name", test.name());
    if (!test.differences().isEmpty()) {
      xml.writeStartElement("failure");
      xml.writeAttribute("type", test.differences().get(0).stage().id());
      xml.writeAttribute("message", test.differences().get(0).detail());
      xml.writeCharacters(
          test.differences().stream().map(VerdictOutput::line).collect(joining("\n")));
      xml.writeEndElement();
    }
    if (test.grade() == Grade.NOT_JUDGED) {
      xml.writeEmptyElement("skipped");
      xml.writeAttribute("message", test.detail());
    }
    xml.writeStartElement("system-out");
    xml.writeCharacters(test.detail());
    xml.writeEndElement();
    xml.writeEndElement();
  }
}

package dev.dispatchkit.suite.core.report;

import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** {@code junit.xml}, in Surefire's format. It shows a failure or an error exactly when the gate is not green. */
public final class JunitReport {
    private JunitReport() {}

    public static String write(Run run) {
        boolean gateFails = run.hasFaultOfItsOwn();
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            start(
                    xml,
                    "testsuite",
                    "name",
                    "dispatchkit " + run.subject().command(),
                    "time",
                    "0",
                    "tests",
                    run.cases().size() + (gateFails ? 1 : 0),
                    "failures",
                    run.cases().stream().filter(run::isRed).count() + (gateFails ? 1 : 0),
                    "errors",
                    run.count(Outcome.ERROR),
                    "skipped",
                    run.count(Outcome.SKIPPED) + run.count(Outcome.KNOWN));
            xml.writeCharacters("\n");
            for (CaseResult result : run.cases()) {
                start(
                        xml,
                        "testcase",
                        "name",
                        result.id(),
                        "classname",
                        result.rule().topic(),
                        "time",
                        "0");
                outcome(xml, run, result);
                xml.writeEndElement();
                xml.writeCharacters("\n");
            }
            if (gateFails) {
                start(xml, "testcase", "name", "gate", "classname", "dispatchkit", "time", "0");
                element(
                        xml,
                        String.join("\n", run.staleEntries()),
                        "failure",
                        "message",
                        run.conclusion(),
                        "type",
                        "gate");
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Writing to memory failed", e);
        }
        return text + "\n";
    }

    private static void outcome(XMLStreamWriter xml, Run run, CaseResult result) throws XMLStreamException {
        if (run.isRed(result) || result.outcome() == Outcome.ERROR) {
            element(
                    xml,
                    new Finding(result).describe(run.subject()),
                    run.isRed(result) ? "failure" : "error",
                    "message",
                    result.message(),
                    "type",
                    result.outcome());
        } else if (result.outcome() == Outcome.WARNED) {
            element(xml, "warned: " + result.message(), "system-out");
        } else if (result.outcome() != Outcome.PASSED) {
            element(xml, "", "skipped", "message", result.outcome() + ": " + result.message());
        }
    }

    private static void element(XMLStreamWriter xml, String content, String name, Object... attributes)
            throws XMLStreamException {
        start(xml, name, attributes);
        xml.writeCharacters(Text.visibleLines(content));
        xml.writeEndElement();
    }

    private static void start(XMLStreamWriter xml, String name, Object... attributes) throws XMLStreamException {
        xml.writeStartElement(name);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i].toString(), Text.visible(attributes[i + 1].toString()));
        }
    }
}

package dev.shipcast.connectors.internal.junit;

import dev.shipcast.connectors.internal.text.DateReader;
import dev.shipcast.connectors.internal.text.Xml;
import dev.shipcast.schemas.TestStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads JUnit XML. It counts the test cases, since the totals that suites declare are often wrong. */
public final class JunitXml {
    private JunitXml() {}

    /** Returns whether the root element is that of a report. */
    public static boolean isReport(XMLStreamReader xml) {
        return xml.getLocalName().equals("testsuites") || xml.getLocalName().equals("testsuite");
    }

    /** Adds the tests under the root element to a report. */
    public static void read(XMLStreamReader xml, DateReader dates, Report report) throws XMLStreamException {
        int first = report.size();
        suite(xml, "", dates, report);
        report.foldRetries(first);
    }

    private static void suite(XMLStreamReader xml, String outer, DateReader dates, Report report)
            throws XMLStreamException {
        String name = Xml.attribute(xml, "name").isEmpty() ? outer : Xml.attribute(xml, "name");
        started(Xml.attribute(xml, "timestamp"), dates).ifPresent(report::started);
        while (Xml.nextChild(xml)) {
            if (isReport(xml)) {
                suite(xml, name, dates, report);
            } else if (xml.getLocalName().equals("testcase")) {
                testCase(xml, name, report);
            } else {
                Xml.text(xml);
            }
        }
    }

    /** Runners without a clock write the epoch, or nonsense; then the build is timed by its import. */
    private static Optional<Instant> started(String timestamp, DateReader dates) {
        try {
            return timestamp.isEmpty()
                    ? Optional.empty()
                    : Optional.of(dates.read(timestamp))
                            .filter(time ->
                                    time.getEpochSecond() > Duration.ofDays(366).toSeconds());
        } catch (IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    private static void testCase(XMLStreamReader xml, String suiteName, Report report) throws XMLStreamException {
        String suite = Xml.attribute(xml, "classname").isEmpty() ? suiteName : Xml.attribute(xml, "classname");
        String name = Xml.attribute(xml, "name");
        Double seconds = Durations.seconds(Xml.attribute(xml, "time"));
        Set<String> outcomes =
                new HashSet<>(List.of(Xml.attribute(xml, "status").toLowerCase(Locale.ROOT)));
        String signature = null;
        while (Xml.nextChild(xml)) {
            String outcome = xml.getLocalName();
            String type = Xml.attribute(xml, "type");
            String message = Xml.attribute(xml, "message");
            String trace = Xml.text(xml);
            if (signature == null && (outcome.equals("failure") || outcome.equals("error"))) {
                signature = ErrorSignature.of(type, message, trace);
            }
            outcomes.add(outcome);
        }
        report.add(suite, name, status(outcomes), seconds, signature);
    }

    /** Of several outcomes of one case, the worst stands. */
    private static TestStatus status(Set<String> outcomes) {
        if (outcomes.contains("error")) {
            return TestStatus.ERROR;
        } else if (!Collections.disjoint(outcomes, Set.of("failure", "failed", "fail"))) {
            return TestStatus.FAILED;
        } else if (!Collections.disjoint(outcomes, Set.of("skipped", "disabled", "notrun"))) {
            return TestStatus.SKIPPED;
        }
        return Collections.disjoint(
                        outcomes, Set.of("flakyFailure", "flakyError", "rerunFailure", "rerunError", "rerun"))
                ? TestStatus.PASSED
                : TestStatus.FLAKY;
    }
}

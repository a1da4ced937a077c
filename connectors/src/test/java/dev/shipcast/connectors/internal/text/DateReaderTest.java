package dev.shipcast.connectors.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DateReaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-02T14:05:00Z",
                "2026-03-02T15:05:00.000+0100",
                "2026-03-02 14:05:00 UTC",
                "2026/03/02 2:05 pm",
                "02/Mar/26 2:05 PM",
                "2-Mar-2026 14:05",
                "Mon, 2 Mar 2026 09:05:00 -0500",
                "March 2, 2026 at 2:05\u202FPM",
                "Mon Mar 02 06:05:00 PST 2026",
                "2. März 2026 14:05",
                "20260302T140500Z",
                "1772460300",
                "1772460300000",
                "46083.586805556",
                "2026年3月2日 14:05"
            })
    void theUsualSpellings(String text) {
        assertThat(DateReader.UNAMBIGUOUS.read(text)).isEqualTo("2026-03-02T14:05:00Z");
    }

    @Test
    void twelveInTheMorningIsMidnight() {
        assertThat(DateReader.UNAMBIGUOUS.read("29/Nov/17 12:14 AM")).isEqualTo("2017-11-29T00:14:00Z");
    }
}

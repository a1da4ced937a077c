package dev.shipcast.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.schemas.internal.avro.TrustedRecords;
import dev.shipcast.schemas.support.Grown;
import dev.shipcast.schemas.support.Size;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What src/main/velocity/record.vm makes of a record that has gained fields, against Avro's own builder. */
class ReleasedConstructorsTest {
    private static final Instant AT = Instant.parse("2026-01-01T00:00:00.123456Z");

    private static Grown.Builder built() {
        TrustedRecords.ensure();
        return Grown.newBuilder().setId("a").setAt(AT);
    }

    @Test
    void eachReleasesConstructorStaysAndLeavesLaterFieldsAtTheirDefaults() {
        LocalDate day = LocalDate.of(2026, 2, 1);

        assertThat(new Grown("a", AT)).isEqualTo(built().build());
        assertThat(new Grown("a", AT, List.of("n"), day))
                .isEqualTo(built().setNames(List.of("n")).setDay(day).build());
        assertThat(new Grown("a", AT, List.of(), null, Size.SMALL, 1))
                .isEqualTo(built().setSize(Size.SMALL).setWeight(1).build());
    }

    @Test
    void aProgramThatSetsOnlyTheFieldsItKnowsCanStillWriteTheRecord() throws IOException {
        Grown record = new Grown();
        record.setId("a");
        record.setAt(AT);

        assertThat(Grown.fromByteBuffer(record.toByteBuffer())).isEqualTo(built().build());
    }

    @Test
    void recordsShareNoDefault() {
        new Grown().getNames().add("mine");

        assertThat(new Grown().getNames()).isEmpty();
    }
}

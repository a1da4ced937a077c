package dev.shipcast.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shipcast.schemas.support.Workload;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandOverTest {
    private final Workload workload = new Workload("p", 12_000, 3);

    @Test
    void everyRecordArrivesInItsOrder() {
        List<SpecificRecordBase> sent = new ArrayList<>(workload.between(0, workload.defects()));
        sent.add(10_500, workload.complete());
        List<SpecificRecordBase> received = new ArrayList<>();

        try (HandOver handOver = new HandOver(received::add)) {
            sent.forEach(handOver);
            handOver.finish();
        }

        assertThat(received).isEqualTo(sent);
    }

    /** An {@link IllegalArgumentException} would be put down to a later row, which --skip-bad-rows could leave out. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailureOnTheOtherThreadEndsTheRead(boolean outOfMemory) {
        try (HandOver handOver = new HandOver(record -> {
            if (outOfMemory) {
                throw new OutOfMemoryError();
            }
            throw new IllegalArgumentException("refused");
        })) {
            assertThatThrownBy(() -> workload.between(0, workload.defects()).forEach(handOver))
                    .isInstanceOf(outOfMemory ? OutOfMemoryError.class : IllegalStateException.class);
        }
    }
}

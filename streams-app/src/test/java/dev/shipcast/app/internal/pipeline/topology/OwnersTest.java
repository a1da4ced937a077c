package dev.shipcast.app.internal.pipeline.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.internal.pipeline.kafka.InputTopic;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.Envelope;
import dev.shipcast.schemas.support.Events;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnersTest {
    private static final String PROJECT = "Zürich shop";

    private static List<String> owners(String key, byte[] value) {
        return Owners.of(new Envelope(
                "", "shipcast.defects", 0, 0L, key == null ? null : UTF_8.encode(key), ByteBuffer.wrap(value)));
    }

    /** Avro's own encoder writes it, behind a header of ten bytes. */
    private static byte[] singleObject() throws IOException {
        DefectEvent defect = Events.open("SHOP-1", "m", 5);
        defect.setProject(PROJECT);
        return Outbound.bytes(defect.toByteBuffer());
    }

    private static byte[] behind(String header, byte[] payload) {
        return HexFormat.of().parseHex(header + HexFormat.of().formatHex(payload));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "00000003e7",
                "0000000000000003e7",
                "0100112233445566778899aabbccddeeff",
                "030000112233445566778899aabbccddeeff",
                "c3010011223344556677"
            })
    void theProjectIsFoundInAvroThatIsCutOffBehindAnyHeader(String header) throws IOException {
        byte[] value = behind(header, Arrays.copyOfRange(singleObject(), 10, 25));
        assertThat(owners("SHOP-1", value)).contains("SHOP-1", PROJECT);
        assertThat(owners(null, value)).contains(PROJECT);
        assertThat(owners(PROJECT, value)).containsOnlyOnce(PROJECT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"id\": \"SHOP-1\", \"project\": \"Zürich shop\"}",
                "\n {\"project\": \"Z\\u00fcrich shop\", \"id\": \"SH",
                "{\"schema\": {\"fields\": [{\"field\": \"project\"}]}, \"payload\": {\"project\": \"Zürich shop\"}}"
            })
    void theProjectIsFoundInJsonWithOrWithoutAHeader(String json) {
        assertThat(owners(null, json.getBytes(UTF_8))).contains(PROJECT);
        assertThat(owners(null, behind("00000003e7", json.getBytes(UTF_8)))).contains(PROJECT);
    }

    @Test
    void aValueThatWasDecodedOverrulesTheKey() {
        assertThat(Owners.of(new Envelope("p", "shipcast.defects", 0, 0L, UTF_8.encode("other"), null)))
                .containsExactly("p");
    }

    @Test
    void noBytesKeepTheKeyFromCounting() {
        Random random = new Random(1);
        byte[] starts = {0, 1, 3, (byte) 0xC3, '{', '[', '"', (byte) 0xFE};
        for (int run = 0; run < 5_000; run++) {
            byte[] value = new byte[random.nextInt(40)];
            random.nextBytes(value);
            if (value.length > 0) {
                value[0] = starts[run % starts.length];
            }
            assertThat(owners("p", value)).startsWith("p").noneMatch(String::isBlank);
        }
    }

    @ParameterizedTest
    @EnumSource(InputTopic.class)
    void everyInputRecordStartsWithItsProject(InputTopic topic) {
        assertThat(SpecificData.get().getSchema(topic.type()).getFields().get(0).name())
                .isEqualTo("project");
    }
}

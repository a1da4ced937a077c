package dev.shipcast.app.internal.pipeline.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a real RocksDB, against a map. */
class WriteBehindStoreTest {
    private static final TopicPartition CHANGELOG = new TopicPartition("changelog", 0);

    @TempDir
    Path folder;

    private final Map<Bytes, String> expected = new TreeMap<>();
    private final Random random = new Random(1);

    private KeyValueStore<Bytes, byte[]> open(long mostBytes) {
        Properties properties = new Properties();
        properties.putAll(Map.of("application.id", "test", "bootstrap.servers", "unused:1"));
        KeyValueStore<Bytes, byte[]> store =
                WriteBehindStore.supplier("ledger", mostBytes).get();
        store.init(
                new MockProcessorContext<>(properties, new TaskId(0, 0), folder.toFile()).getStateStoreContext(),
                store);
        return store;
    }

    private void change(KeyValueStore<Bytes, byte[]> store, int times) {
        for (int step = 0; step < times; step++) {
            Bytes key = Bytes.wrap(("p/" + random.nextInt(200)).getBytes(UTF_8));
            String value = random.nextInt(5) == 0 ? null : "v" + random.nextInt();
            byte[] before = store.get(key);
            assertThat(before == null ? null : new String(before, UTF_8)).isEqualTo(expected.get(key));
            store.put(key, value == null ? null : value.getBytes(UTF_8));
            expected.compute(key, (unused, old) -> value);
        }
    }

    private static Map<Bytes, String> contents(KeyValueStore<Bytes, byte[]> store) {
        Map<Bytes, String> contents = new TreeMap<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.prefixScan("p/", new StringSerializer())) {
            entries.forEachRemaining(entry -> contents.put(entry.key, new String(entry.value, UTF_8)));
        }
        return contents;
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 5_000, 1 << 20})
    void readsAndScansSeeEveryWriteAndACommitKeepsThem(long mostBytes) {
        KeyValueStore<Bytes, byte[]> store = open(mostBytes);
        change(store, 1_000);
        assertThat(contents(store)).isEqualTo(expected);
        change(store, 1_000);

        store.commit(Map.of(CHANGELOG, 2_000L));
        store.close();

        KeyValueStore<Bytes, byte[]> reopened = open(mostBytes);
        assertThat(contents(reopened)).isEqualTo(expected);
        assertThat(reopened.committedOffset(CHANGELOG)).isEqualTo(2_000);
        reopened.close();
    }
}

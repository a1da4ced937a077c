package dev.shipcast.app.internal.pipeline.reset;

import dev.shipcast.app.internal.pipeline.kafka.Offsets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AbortTransactionSpec;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;

/**
 * Transactions that are open in a partition, though their coordinator will never end them. No reader of committed
 * records gets past one. Its other partitions may have committed, so only a reset, which rebuilds all, may abort it.
 */
final class HangingTransactions {
    private static final List<TransactionState> UNFINISHED = List.of(
            TransactionState.ONGOING,
            TransactionState.PREPARE_COMMIT,
            TransactionState.PREPARE_ABORT,
            TransactionState.PREPARE_EPOCH_FENCE);

    private HangingTransactions() {}

    /** Aborts those in some topics, which nothing may be writing to. */
    static void abort(Admin admin, Collection<String> topics) throws ExecutionException, InterruptedException {
        // Asked first, so that a transaction that ends meanwhile is not taken for a hanging one.
        Set<Long> coordinated =
                admin.listTransactions(new ListTransactionsOptions().filterStates(UNFINISHED)).all().get().stream()
                        .map(TransactionListing::producerId)
                        .collect(Collectors.toSet());
        var partitions =
                admin.describeProducers(Offsets.partitions(admin, topics)).all().get();
        for (var partition : partitions.entrySet()) {
            for (ProducerState producer : partition.getValue().activeProducers()) {
                if (producer.currentTransactionStartOffset().isPresent()
                        && !coordinated.contains(producer.producerId())) {
                    admin.abortTransaction(new AbortTransactionSpec(
                                    partition.getKey(),
                                    producer.producerId(),
                                    (short) producer.producerEpoch(),
                                    producer.coordinatorEpoch().orElse(0)))
                            .all()
                            .get();
                }
            }
        }
    }
}

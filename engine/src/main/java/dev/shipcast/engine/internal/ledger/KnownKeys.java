package dev.shipcast.engine.internal.ledger;

import java.util.Arrays;

/**
 * The hash codes of the keys in a store, at 6 to 11 bytes each. It tells a new key without a read, which is most of the
 * work of a backfill.
 */
final class KnownKeys {
    private static final int EMPTY = 0;

    private int[] slots = new int[16];
    private int size;

    /** Adds a key. Returns true if it is certainly new, and false if it may have been added before. */
    boolean add(String key) {
        if (size > slots.length / 4 * 3) {
            int[] old = slots;
            slots = new int[2 * old.length];
            size = 0;
            Arrays.stream(old).filter(hash -> hash != EMPTY).forEach(this::insert);
        }
        return insert(key.hashCode() == EMPTY ? 1 : key.hashCode());
    }

    /** Fibonacci hashing, since the codes of consecutive ids are consecutive, then linear probing. */
    private boolean insert(int hash) {
        int slot = (hash * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
        while (slots[slot] != EMPTY) {
            if (slots[slot] == hash) {
                return false;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = hash;
        size++;
        return true;
    }
}

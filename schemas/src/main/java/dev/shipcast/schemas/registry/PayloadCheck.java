package dev.shipcast.schemas.registry;

import org.apache.avro.Schema;

/**
 * Walks Avro binary without allocating, to see that it is whole. A few bytes can claim a string of 2 GB, a billion nulls
 * or endless nesting, which a decoder would pay for before it noticed.
 */
final class PayloadCheck {
    private static final int DEEPEST = 64;

    private final byte[] bytes;
    private int position;
    private long valuesLeft;

    private PayloadCheck(byte[] bytes, int start) {
        this.bytes = bytes;
        this.position = start;
        this.valuesLeft = 1_000 + 4L * bytes.length;
    }

    /** Throws an {@link UndecodableRecordException} unless the bytes from {@code start} on are one value of the schema. */
    static void require(Schema schema, byte[] bytes, int start) {
        PayloadCheck check = new PayloadCheck(bytes, start);
        check.value(schema, 0);
        if (check.position != bytes.length) {
            throw new UndecodableRecordException(
                    (bytes.length - check.position) + " bytes follow the end of the record");
        }
    }

    private void value(Schema schema, int depth) {
        if (depth > DEEPEST || --valuesLeft < 0) {
            throw new UndecodableRecordException(
                    "the record is nested too deeply, or claims more values than its bytes can hold");
        }
        switch (schema.getType()) {
            case NULL -> {}
            case BOOLEAN -> skip(1);
            case FLOAT -> skip(4);
            case DOUBLE -> skip(8);
            case FIXED -> skip(schema.getFixedSize());
            case INT, LONG -> number();
            case STRING, BYTES -> skip(number());
            case ENUM -> index(schema.getEnumSymbols().size());
            case UNION -> value(schema.getTypes().get(index(schema.getTypes().size())), depth + 1);
            case ARRAY -> blocks(schema.getElementType(), false, depth);
            case MAP -> blocks(schema.getValueType(), true, depth);
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    value(field.schema(), depth + 1);
                }
            }
        }
    }

    private void blocks(Schema item, boolean keyed, int depth) {
        for (long count = number(); count != 0; count = number()) {
            long size = count < 0 ? number() : -1;
            int start = position;
            for (long left = count; left != 0; left -= Long.signum(count)) {
                if (keyed) {
                    skip(number());
                }
                value(item, depth + 1);
            }
            if (count < 0 && size != position - start) {
                throw new UndecodableRecordException("a block of the record is not as long as it claims");
            }
        }
    }

    private int index(int choices) {
        long index = number();
        if (index < 0 || index >= choices) {
            throw new UndecodableRecordException(
                    "the record picks choice " + index + " of an enum or union with " + choices);
        }
        return (int) index;
    }

    private long number() {
        long zigzag = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            skip(1);
            zigzag |= (bytes[position - 1] & 0x7FL) << shift;
            if (bytes[position - 1] >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new UndecodableRecordException("a number in the record is longer than 10 bytes");
    }

    private void skip(long length) {
        if (length < 0 || length > bytes.length - position) {
            throw new UndecodableRecordException("the record is cut off, or was not written with the schema it names");
        }
        position += (int) length;
    }
}

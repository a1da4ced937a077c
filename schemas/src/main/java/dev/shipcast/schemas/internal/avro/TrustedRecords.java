package dev.shipcast.schemas.internal.avro;

import org.apache.avro.util.ClassSecurityValidator;

/** Avro refuses to load generated classes until their package is trusted. This trusts Shipcast's and no other. */
public final class TrustedRecords {
    private static boolean trusted;

    private TrustedRecords() {}

    /** Call before reading or writing a record. Further calls do nothing. */
    public static synchronized void ensure() {
        if (!trusted) {
            ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                    ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith("dev.shipcast.schemas.")));
            trusted = true;
        }
    }
}

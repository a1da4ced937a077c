package dev.shipcast.connectors.internal.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A stream that is being unpacked, and is refused once it has grown beyond the {@link Limits}. */
public final class Unpacked extends FilterInputStream {
    private final long packed;
    private long size;

    /** Takes the unpacking stream, and the size of what it unpacks. */
    public Unpacked(InputStream in, long packed) {
        super(in);
        this.packed = packed;
    }

    @Override
    public int read() throws IOException {
        Limits.checkUnpacked(++size, packed);
        return super.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = super.read(into, offset, length);
        size += Math.max(read, 0);
        Limits.checkUnpacked(size, packed);
        return read;
    }
}

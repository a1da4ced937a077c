package dev.shipcast.app.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads the small text files that people write by hand. */
public final class Texts {
    private Texts() {}

    /** Returns a file's text: UTF-8, or UTF-16 where a byte-order mark says so. */
    public static String read(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            boolean utf16 = bytes.length >= 2
                    && (bytes[0] + bytes[1] == (byte) 0xFE + (byte) 0xFF)
                    && bytes[0] < 0
                    && bytes[1] < 0;
            Charset charset = utf16 ? StandardCharsets.UTF_16 : UTF_8;
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(file + ": no such file", e);
        } catch (java.nio.charset.CharacterCodingException e) {
            throw new IllegalArgumentException(file + ": not UTF-8; save it in that encoding", e);
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }
}

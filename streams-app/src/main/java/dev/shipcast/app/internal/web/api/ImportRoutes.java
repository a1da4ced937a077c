package dev.shipcast.app.internal.web.api;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.ingest.files.LiveImport;
import dev.shipcast.app.internal.web.http.Feature;
import dev.shipcast.app.internal.web.http.Replies;
import io.javalin.config.RoutesConfig;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code POST /api/v1/imports}: a file as the body, and the flags of {@code shipcast import} as query parameters. */
public final class ImportRoutes implements Feature {
    private final LiveImport imports;
    private final Path spool;
    private final long largestBody;

    /** Keeps uploads in a folder while they are read, and clears it of what a crash left. */
    public ImportRoutes(LiveImport imports, Path spool, Settings settings) throws IOException {
        this.imports = imports;
        this.spool = Files.createDirectories(spool);
        this.largestBody = settings.number("limits.upload-megabytes", 1_024, 1, 1_000_000) * (1L << 20);
        try (Stream<Path> leftovers = Files.list(spool)) {
            for (Path leftover : leftovers.toList()) {
                Files.deleteIfExists(leftover);
            }
        }
    }

    @Override
    public void routes(RoutesConfig routes) {
        routes.post("/api/v1/imports", this::upload);
    }

    private void upload(Context request) throws IOException, InterruptedException {
        if (request.isMultipartFormData()) {
            throw new IllegalArgumentException(
                    "send the file itself as the body, not a form: curl --data-binary @FILE");
        }
        Map<String, String> options = new HashMap<>();
        request.queryParamMap().forEach((name, values) -> options.put(name, values.isEmpty() ? "" : values.get(0)));
        String name = Objects.requireNonNullElse(options.remove("name"), "upload");
        Path file = Files.createTempFile(spool, "upload", "");
        try {
            save(request, file);
            LiveImport.Result result = imports.run(file, name, options);
            Replies.json(request, 200, result.summary().json().put("forecastsUpdated", result.forecastsUpdated()));
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private void save(Context request, Path file) throws IOException {
        refuseAbove(request.req().getContentLengthLong());
        try (OutputStream out = Files.newOutputStream(file)) {
            InputStream body = request.req().getInputStream();
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
                size += read;
                refuseAbove(size);
                out.write(buffer, 0, read);
            }
        }
    }

    private void refuseAbove(long size) {
        if (size > largestBody) {
            throw new ContentTooLargeResponse("the file is larger than " + (largestBody >> 20)
                    + " MB; gzip it, or raise limits.upload-megabytes");
        }
    }
}

package dev.shipcast.app.fuzz;

import com.code_intelligence.jazzer.Jazzer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Starts Jazzer on a target, from the target's seeds. The arguments are its name, the seconds, and a folder for findings. */
public final class Fuzz {
    private Fuzz() {}

    public static void main(String[] arguments) throws Exception {
        Path corpus = Files.createDirectories(Path.of(arguments[2], arguments[0]));
        List<byte[]> seeds = switch (arguments[0]) {
            case "Exports" -> Exports.seeds();
            case "Records" -> Records.seeds();
            case "Webhooks" -> Webhooks.seeds();
            default -> throw new IllegalArgumentException("the targets are Exports, Records and Webhooks");
        };
        for (int seed = 0; seed < seeds.size(); seed++) {
            Files.write(corpus.resolve("seed-" + seed), seeds.get(seed));
        }
        Jazzer.main(new String[] {
            "--target_class=" + Fuzz.class.getPackageName() + "." + arguments[0],
            "--instrumentation_includes=dev.shipcast.connectors.**:dev.shipcast.schemas.registry.**:dev.shipcast.schemas.internal.Names:dev.shipcast.engine.**:dev.shipcast.app.**",
            "--reproducer_path=" + arguments[2],
            "--keep_going=10",
            "-artifact_prefix=" + arguments[2] + "/",
            "-seed=1",
            "-timeout=20",
            "-max_len=4096",
            "-max_total_time=" + arguments[1],
            corpus.toString()
        });
    }
}

package dev.shipcast.app.internal.cli.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.app.internal.cli.FormatOption;
import dev.shipcast.app.internal.cli.Histories;
import dev.shipcast.app.internal.cli.Progress;
import dev.shipcast.app.internal.report.Table;
import dev.shipcast.engine.internal.result.Rounding;
import dev.shipcast.models.backtest.Cut;
import dev.shipcast.models.backtest.Method;
import dev.shipcast.models.backtest.Score;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shipcast backtest}. */
@Command(
        name = "backtest",
        description = "Show how forecasts made in the past would have done, beside two simpler methods.")
public final class BacktestCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Series or tracker exports. Each module of an export is tested, and its release.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private FormatOption format = new FormatOption();

    @Mixin
    private Histories histories = new Histories();

    @Override
    public Integer call() throws IOException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode methods = json.putArray("methods");
        ArrayNode cuts = json.putArray("cuts");
        Map<Method, Score> scores = new EnumMap<>(Method.class);
        Progress progress = new Progress("Testing", command.getErr());
        List<Histories.History> all = histories.read(files, true, command.getErr());
        for (int done = 0; done < all.size(); done++) {
            progress.accept((double) done / all.size());
            for (Cut cut : Cut.of(all.get(done).counts())) {
                ObjectNode row = cuts.addObject()
                        .put("history", all.get(done).name())
                        .put("at", cut.known().length())
                        .put("found", cut.known().total())
                        .put("ahead", cut.ahead())
                        .put("actual", cut.actual());
                for (Method method : Method.values()) {
                    dev.shipcast.models.Range range = cut.forecast(method);
                    row.putObject(name(method))
                            .put("low", Math.round(range.low()))
                            .put("median", Math.round(range.median()))
                            .put("high", Math.round(range.high()));
                    scores.merge(method, Score.of(range, cut.actual()), Score::plus);
                }
            }
        }
        if (scores.isEmpty()) {
            throw new IllegalArgumentException(
                    "no history has five defects in its first 80%, so there is nothing to test");
        }
        scores.forEach((method, score) -> methods.addObject()
                .put("method", name(method))
                .put("cuts", score.cuts())
                .put("error", Rounding.rounded(score.error()))
                .put("coverage", Rounding.rounded(score.coverage()))
                .put("intervalScore", Rounding.rounded(score.intervalScore())));
        format.print(json, cuts.valueStream().toList(), () -> table(scores, cuts, command.getOut()), command.getOut());
        return 0;
    }

    private static String name(Method method) {
        return switch (method) {
            case ENSEMBLE -> "shipcast";
            case RECENT_RATE -> "recent-rate";
            case BEST_AIC -> "best-aic";
        };
    }

    private static void table(Map<Method, Score> scores, ArrayNode cuts, PrintWriter out) {
        out.println(cuts.size() + " forecasts, each made at 30% to 80% of a history, of the defects in its rest:");
        out.println();
        Table table = new Table("lrrrr", "Method", "Typical miss", "Error", "Range held", "Interval score");
        scores.forEach((method, score) -> table.row(
                name(method),
                String.format(Locale.ROOT, "x%.2f", Math.exp(score.error())),
                String.format(Locale.ROOT, "%.3f", score.error()),
                Math.round(100 * score.coverage()) + "%",
                String.format(Locale.ROOT, "%.2f", score.intervalScore())));
        table.print(out);
        out.println();
        out.println(
                "A range should hold about nine times in ten. For the other columns lower is better. --format csv lists each forecast.");
    }
}

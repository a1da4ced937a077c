package dev.shipcast.app.internal.report;

import dev.shipcast.engine.internal.output.mapping.RangeMapper;
import dev.shipcast.engine.internal.output.view.ForecastDocument;
import dev.shipcast.engine.internal.verdict.Sentences;
import dev.shipcast.schemas.CountRange;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.Outlook;
import dev.shipcast.schemas.ReleaseForecast;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** What a release manager reads first: one sentence for each release, then a line for each module, riskiest first. */
public final class ForecastTable {
    private ForecastTable() {}

    /** Prints every release of a document. */
    public static void print(ForecastDocument document, PrintWriter out) {
        for (ReleaseForecast release : document.releases()) {
            out.println(Table.printable(release.getSummary()));
            out.println();
            modules(release, document.modulesOf(release), out);
            out.println();
            release.getReasons().forEach(reason -> out.println("  - " + Table.printable(reason)));
            if (release.getCheapestDate() != null) {
                out.println("  - The cheapest time to release is "
                        + Sentences.dates(RangeMapper.fromRecord(release.getCheapestDate())) + ".");
            }
            Map<String, String> answers = AnswerLines.of(release, document.modulesOf(release));
            out.print(answers.isEmpty() ? "" : System.lineSeparator());
            answers.forEach((question, answer) -> out.printf("  %-28s %s%n", question, Table.printable(answer)));
            out.println();
        }
        if (!document.releases().isEmpty()) {
            out.println("Remaining counts defects not yet found. Each range runs from the 5th to the 95th percentile.");
        }
        out.flush();
    }

    private static void modules(ReleaseForecast release, List<ModuleForecast> modules, PrintWriter out) {
        List<Outlook> outlook = Objects.requireNonNullElse(release.getOutlook(), List.of());
        int shown = outlook.size() / 2;
        String soon = outlook.isEmpty()
                ? ""
                : "Next " + Sentences.number(outlook.get(shown).getAhead())
                        + (release.getAsOf() == null ? "" : " days");
        Table table = new Table(
                "lrrlrlrlrl",
                "Module",
                "Found",
                "Open",
                "Trend",
                "Remaining",
                "(range)",
                soon,
                "(range)",
                "Failed tests",
                "Target met");
        for (ModuleForecast module : modules) {
            CountRange remaining = module.getRemaining();
            Outlook next = module.getOutlook() == null || outlook.isEmpty()
                    ? null
                    : module.getOutlook()
                            .get(Math.min(shown, module.getOutlook().size() - 1));
            // Series of different lengths have outlooks of different spans.
            boolean comparable =
                    next != null && next.getAhead() == outlook.get(shown).getAhead();
            table.row(
                    module.getModule(),
                    Sentences.number((double) module.getFound()),
                    module.getAsOf() == null ? "" : Sentences.number((double) module.getOpen()),
                    module.getTrend().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    remaining == null ? "" : Sentences.number((double) remaining.getMedian()),
                    remaining == null ? "" : range(remaining.getLow(), remaining.getHigh()),
                    comparable && next != null ? Sentences.number((double) next.getMedian()) : "",
                    comparable && next != null ? range(next.getLow(), next.getHigh()) : "",
                    module.getCi() == null
                            ? ""
                            : Sentences.number((double) module.getCi().getFailed()) + " of "
                                    + Sentences.number((double) module.getCi().getTests()),
                    module.getTargetDate() == null
                            ? ""
                            : Sentences.dates(RangeMapper.fromRecord(module.getTargetDate())));
        }
        table.print(out);
    }

    private static String range(long low, long high) {
        return "(" + Sentences.number((double) low) + " to " + Sentences.number((double) high) + ")";
    }
}

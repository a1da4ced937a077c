import dev.shipcast.models.Counts;
import dev.shipcast.models.Range;
import dev.shipcast.models.forecast.Forecast;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.Topics;
import java.time.Instant;

/** Forecasts from weekly counts, and builds an event, without a running Shipcast. */
public final class UsesShipcast {
    private UsesShipcast() {}

    public static void main(String[] arguments) {
        Forecast forecast =
                Forecast.of(Counts.perPeriod(21, 17, 15, 9, 10, 6, 4, 4)).orElseThrow();
        Range next = forecast.newDefects(0, 10);
        System.out.printf("In the next 10 weeks: %.0f to %.0f defects%n", next.low(), next.high());

        Instant reported = Instant.parse("2026-03-02T09:00:00Z");
        DefectEvent event = DefectEvent.newBuilder()
                .setProject("shop")
                .setId("SHOP-1")
                .setCreatedAt(reported)
                .setUpdatedAt(reported)
                .build();
        System.out.println(Topics.DEFAULT.defects() + " takes " + event);
    }
}

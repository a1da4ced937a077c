package dev.shipcast.connectors.mocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.connectors.JenkinsSourceConnector;
import dev.shipcast.connectors.internal.poll.PollingConnector;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A Jenkins job in a folder. A build starts while its list is read, and never ends. Its troubles hit the reports. */
public final class MockJenkins extends MockService {
    private int slices;

    @Override
    public PollingConnector connector() {
        return new JenkinsSourceConnector();
    }

    @Override
    public Map<String, String> source() {
        return Map.of("job", "shop/nightly", "user", "bot");
    }

    @Override
    protected boolean isAuthorised(Request request) {
        return basic("bot").equals(request.headers().getFirst("Authorization"));
    }

    @Override
    protected Response route(Request request) {
        if (request.path().equals("/job/shop/job/nightly/api/json")) {
            Matcher range = Pattern.compile("allBuilds\\[.*]\\{(\\d+),(\\d+)}")
                    .matcher(request.query().get("tree"));
            assertThat(range.matches()).as("a bounded slice of allBuilds").isTrue();
            int from = Integer.parseInt(range.group(1));
            List<Integer> builds = IntStream.iterate(
                            ++slices > 2 ? BUILDS + 1 : BUILDS, build -> build >= 0, build -> build - 1)
                    .boxed()
                    .toList();
            return Response.ok("{'allBuilds': "
                    + slice(
                            builds,
                            from,
                            Integer.parseInt(range.group(2)) - from,
                            build -> "{'number': %d, 'timestamp': %d, 'building': %s, 'result': %s}"
                                    .formatted(
                                            build,
                                            built(build).toEpochMilli(),
                                            build > BUILDS,
                                            build > BUILDS ? null : "'SUCCESS'"))
                    + "}");
        }
        if (!request.path().matches("/job/shop/job/nightly/[1-9]\\d*/testReport/api/json")) {
            return Response.status(404);
        }
        int build = numberIn(request.path());
        assertThat(build).as("a finished build").isLessThanOrEqualTo(BUILDS);
        String suites = "{'suites': [{'cases': [{'className': 'Cart', 'name': 'adds', 'status': '"
                + (build % 5 == 0 ? "REGRESSION" : build % 5 == 1 ? "FIXED" : "PASSED") + "'}]}]}";
        return list(
                built(build),
                unused -> Response.ok(build % 2 == 0 ? suites : "{'childReports': [{'result': " + suites + "}]}"));
    }
}

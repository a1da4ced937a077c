package dev.shipcast.app.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.internal.ci.CiRules;
import dev.shipcast.connectors.internal.counting.CountingRules;
import dev.shipcast.schemas.ModuleProfile;
import dev.shipcast.schemas.ReleasePolicy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration says about one project.
 *
 * @param counting which items are defects, and in which module
 * @param ci which builds are followed
 * @param releaseBy what splits the project into releases
 * @param policy the policy of every release
 * @param releases the policies of single releases, by name
 * @param flags the policy given on the command line, which overrides all others
 * @param modules the profiles, by {@link CountingRules#moduleKey}
 */
public record ProjectSettings(
        CountingRules counting,
        CiRules ci,
        ReleaseBy releaseBy,

        ReleasePolicy policy,
        Map<String, ReleasePolicy> releases,
        ReleasePolicy flags,
        Map<String, ModuleProfile> modules) {
    private static final List<String> KEYS = List.of("release-by", "counting", "ci", "policy", "releases", "modules");

    static ProjectSettings parse(
            String name, JsonNode shared, JsonNode own, JsonNode policyFlags, @Nullable String releaseByFlag) {
        String where = "projects." + name;
        for (String key : Settings.plain(own, where).keySet()) {
            if (!KEYS.contains(key)) {
                throw new IllegalArgumentException(
                        where + " has the unknown key '" + key + "'; it takes " + String.join(", ", KEYS));
            }
        }
        Map<String, Object> counting = merged("counting", shared, own);
        ReleaseBy releaseBy = ReleaseBy.parse(
                releaseByFlag != null
                        ? releaseByFlag
                        : own.path("release-by")
                                .asText(shared.path("release-by").asText("none")));
        Map<String, ReleasePolicy> releases = new HashMap<>();
        for (String release :
                Settings.plain(own.path("releases"), where + ".releases").keySet()) {
            releases.put(
                    release,
                    Policies.read(name, release, own.path("releases").path(release), where + ".releases." + release));
        }
        Map<String, ModuleProfile> modules = new TreeMap<>();
        for (String module :
                Settings.plain(own.path("modules"), where + ".modules").keySet()) {
            modules.put(
                    CountingRules.moduleKey(module),
                    Policies.readProfile(name, module, own.path("modules").path(module), where + ".modules." + module));
        }
        PolicyChecks.checkOrder(modules);
        return new ProjectSettings(
                CountingRules.parse(counting),
                CiRules.parse(merged("ci", shared, own)),
                releaseBy,
                Policies.overlay(
                        Policies.read(name, Policies.EVERY_RELEASE, shared.path("policy"), "policy"),
                        Policies.read(name, Policies.EVERY_RELEASE, own.path("policy"), where + ".policy")),
                releases,
                Policies.read(name, Policies.EVERY_RELEASE, policyFlags, "policy"),
                modules);
    }

    private static Map<String, Object> merged(String section, JsonNode shared, JsonNode own) {
        Map<String, Object> merged = new TreeMap<>(Settings.plain(shared.path(section), section));
        merged.putAll(Settings.plain(own.path(section), section));
        return merged;
    }
}

package dev.shipcast.engine.internal.policy;

import dev.shipcast.engine.internal.counting.CiRules;
import dev.shipcast.engine.internal.counting.CountingRules;
import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.schemas.ModuleProfile;
import dev.shipcast.schemas.ReleasePolicy;
import java.util.Map;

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
        Map<String, ModuleProfile> modules) {}

package dev.shipcast.engine.internal.result;

import dev.shipcast.schemas.Verdict;
import java.util.List;

/**
 * How a release stands against its policy.
 *
 * @param verdict the verdict
 * @param summary the same in one sentence
 * @param reasons why, the weightiest first
 */
public record Judgement(Verdict verdict, String summary, List<String> reasons) {
    /** Copies the collections. */
    public Judgement {
        reasons = List.copyOf(reasons);
    }
}

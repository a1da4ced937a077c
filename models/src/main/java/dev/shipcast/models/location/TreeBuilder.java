package dev.shipcast.models.location;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Finds the tests to run for each faulty module with the least expected time: by trying every tree for up to ten
 * suspects, and beyond by taking the test with the most information per unit of time. Sets of suspects are bit masks.
 */
final class TreeBuilder {
    private static final int EXACT_UP_TO = 10;

    private final List<Suspect> suspects;
    private final List<Probe> probes;
    private final List<BitSet> covered = new ArrayList<>();
    private final Map<BitSet, Choice> known = new HashMap<>();

    /** The best next test, or -1 if none tells the suspects apart, and the weighted time from there on. */
    private record Choice(int probe, double cost) {}

    TreeBuilder(List<Suspect> suspects, List<Probe> probes) {
        this.suspects = suspects;
        this.probes = probes;
        for (Probe probe : probes) {
            BitSet set = new BitSet();
            IntStream.range(0, suspects.size())
                    .filter(index ->
                            probe.exercises().contains(suspects.get(index).name()))
                    .forEach(set::set);
            covered.add(set);
        }
    }

    Map<String, List<Probe>> paths() {
        Map<String, List<Probe>> paths = new HashMap<>();
        BitSet all = new BitSet();
        all.set(0, suspects.size());
        descend(all, List.of(), paths);
        return paths;
    }

    private void descend(BitSet set, List<Probe> path, Map<String, List<Probe>> paths) {
        int probe = set.cardinality() <= EXACT_UP_TO ? exact(set).probe() : greedy(set);
        if (probe < 0) {
            set.stream().forEach(index -> paths.put(suspects.get(index).name(), path));
            return;
        }
        List<Probe> longer =
                Stream.concat(path.stream(), Stream.of(probes.get(probe))).toList();
        descend(part(set, probe, true), longer, paths);
        descend(part(set, probe, false), longer, paths);
    }

    private Choice exact(BitSet set) {
        Choice best = known.get(set);
        if (best == null) {
            best = new Choice(-1, 0);
            for (int probe = 0; probe < probes.size(); probe++) {
                if (splits(set, probe)) {
                    double cost = weight(set) * probes.get(probe).duration()
                            + exact(part(set, probe, true)).cost()
                            + exact(part(set, probe, false)).cost();
                    best = best.probe() < 0 || cost < best.cost() ? new Choice(probe, cost) : best;
                }
            }
            known.put(set, best);
        }
        return best;
    }

    private int greedy(BitSet set) {
        int best = -1;
        double most = -1;
        double whole = weight(set);
        for (int probe = 0; probe < probes.size(); probe++) {
            if (splits(set, probe)) {
                double fails = whole > 0 ? weight(part(set, probe, true)) / whole : 0;
                double information = fails > 0 && fails < 1
                        ? -fails * FastMath.log(fails) - (1 - fails) * FastMath.log1p(-fails)
                        : 0;
                double perTime = information / Math.max(probes.get(probe).duration(), 1e-12);
                best = perTime > most ? probe : best;
                most = Math.max(perTime, most);
            }
        }
        return best;
    }

    private boolean splits(BitSet set, int probe) {
        return set.intersects(covered.get(probe)) && !part(set, probe, false).isEmpty();
    }

    private BitSet part(BitSet set, int probe, boolean fails) {
        BitSet part = (BitSet) set.clone();
        if (fails) {
            part.and(covered.get(probe));
        } else {
            part.andNot(covered.get(probe));
        }
        return part;
    }

    private double weight(BitSet set) {
        double weight = 0;
        for (int index = set.nextSetBit(0); index >= 0; index = set.nextSetBit(index + 1)) {
            weight += suspects.get(index).weight();
        }
        return weight;
    }
}

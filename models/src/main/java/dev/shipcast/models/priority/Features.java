package dev.shipcast.models.priority;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The network's inputs, each between 0 and 1: a module's share in the last period and in all so far, then its metrics. */
final class Features {
    private final List<ModuleHistory> modules;
    private final List<double[]> metrics = new ArrayList<>();

    Features(List<ModuleHistory> modules) {
        this.modules = modules;
        for (String metric : modules.stream()
                .flatMap(module -> module.metrics().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new))) {
            DoubleSummaryStatistics known = modules.stream()
                    .filter(module -> module.metrics().containsKey(metric))
                    .mapToDouble(module -> module.metrics().getOrDefault(metric, 0.0))
                    .summaryStatistics();
            if (known.getMax() > known.getMin()) {
                metrics.add(modules.stream()
                        .mapToDouble(
                                module -> (module.metrics().getOrDefault(metric, known.getAverage()) - known.getMin())
                                        / (known.getMax() - known.getMin()))
                        .toArray());
            }
        }
    }

    /** Returns each module's inputs at the start of a period. */
    double[][] before(int period) {
        double[] last = shares(period - 1, period);
        double[] all = shares(0, period);
        double[][] inputs = new double[modules.size()][2 + metrics.size()];
        for (int module = 0; module < inputs.length; module++) {
            inputs[module][0] = squash(last[module]);
            inputs[module][1] = squash(all[module]);
            for (int metric = 0; metric < metrics.size(); metric++) {
                inputs[module][2 + metric] = metrics.get(metric)[module];
            }
        }
        return inputs;
    }

    /** Returns each module's share of the defects in some periods. Half a defect each keeps a quiet module above 0. */
    double[] shares(int from, int to) {
        double[] defects = new double[modules.size()];
        for (int module = 0; module < defects.length; module++) {
            defects[module] = 0.5;
            for (double count : modules.get(module).defects().subList(from, to)) {
                defects[module] += count;
            }
        }
        return normalised(defects);
    }

    /** Maps a share to a sigmoid's range, with the even share at ½, whatever the number of modules. */
    double squash(double share) {
        return share / (share + 1.0 / modules.size());
    }

    double unsquash(double output) {
        return output / Math.max(1 - output, 1e-9) / modules.size();
    }

    static double[] normalised(double[] values) {
        double sum = Arrays.stream(values).sum();
        return Arrays.stream(values).map(value -> value / sum).toArray();
    }
}

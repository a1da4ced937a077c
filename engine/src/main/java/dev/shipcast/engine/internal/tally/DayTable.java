package dev.shipcast.engine.internal.tally;

import dev.shipcast.models.internal.backlog.Cohort;
import dev.shipcast.models.internal.releases.Days;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Columns of sums, with a row for each day on which any is not 0. Days count from 1970-01-01 in UTC. */
public final class DayTable {
    private final int width;
    private int[] days = new int[0];
    private long[] sums = new long[0];
    private int size;

    DayTable(int width) {
        this.width = width;
    }

    /** Returns the number of rows. */
    public int size() {
        return size;
    }

    /** Returns the day of a row. Rows are in the order of their days. */
    public int day(int row) {
        return days[row];
    }

    /** Returns a copy of a row's sums. */
    public long[] row(int row) {
        return Arrays.copyOfRange(sums, row * width, (row + 1) * width);
    }

    /** Returns one sum of a row. */
    public long get(int row, int column) {
        return sums[row * width + column];
    }

    /** Returns a column's sum over the days from one on and before another. */
    public long between(int column, int from, int to) {
        long total = 0;
        for (int row = size - 1; row >= 0 && days[row] >= from; row--) {
            total += days[row] < to ? get(row, column) : 0;
        }
        return total;
    }

    /** Returns a column's days before a day. */
    public Days before(int column, int day) {
        Days.Builder events = new Days.Builder();
        for (int row = 0; row < size && days[row] < day; row++) {
            events.add(days[row], get(row, column));
        }
        return events.build();
    }

    /** Returns the open defects by their age on a day, from the columns of all of them and of the severe ones. */
    public List<Cohort> cohorts(int openColumn, int severeColumn, int today) {
        List<Cohort> cohorts = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            int age = Math.max(0, today - days[row]);
            long severe = get(row, severeColumn);
            if (get(row, openColumn) > severe) {
                cohorts.add(new Cohort(age, false, get(row, openColumn) - severe));
            }
            if (severe > 0) {
                cohorts.add(new Cohort(age, true, severe));
            }
        }
        return cohorts;
    }

    /** Returns each column's sum over the days from {@code first} on. */
    public long[] totalFrom(int first) {
        long[] total = new long[width];
        for (int row = size - 1; row >= 0 && days[row] >= first; row--) {
            for (int column = 0; column < width; column++) {
                total[column] += sums[row * width + column];
            }
        }
        return total;
    }

    /** Adds a difference to a day and returns the day's new sums, or null if they are all 0 now. */
    long @Nullable [] add(int day, long[] difference) {
        int row = Arrays.binarySearch(days, 0, size, day);
        if (row < 0) {
            row = -row - 1;
            insert(row, day);
        }
        boolean empty = true;
        for (int column = 0; column < width; column++) {
            sums[row * width + column] += column < difference.length ? difference[column] : 0;
            empty &= sums[row * width + column] == 0;
        }
        if (empty) {
            size--;
            move(row + 1, row, size - row);
            return null;
        }
        return row(row);
    }

    void addAll(DayTable other) {
        for (int row = 0; row < other.size; row++) {
            add(other.days[row], other.row(row));
        }
    }

    private void insert(int row, int day) {
        if (size == days.length) {
            days = Arrays.copyOf(days, size + size / 4 + 2);
            sums = Arrays.copyOf(sums, days.length * width);
        }
        move(row, row + 1, size - row);
        days[row] = day;
        Arrays.fill(sums, row * width, (row + 1) * width, 0);
        size++;
    }

    private void move(int from, int to, int rows) {
        System.arraycopy(days, from, days, to, rows);
        System.arraycopy(sums, from * width, sums, to * width, rows * width);
    }
}

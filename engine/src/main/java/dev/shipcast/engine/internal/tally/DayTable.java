package dev.shipcast.engine.internal.tally;

import java.util.Arrays;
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

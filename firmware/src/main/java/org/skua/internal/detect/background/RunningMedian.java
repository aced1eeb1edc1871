package org.skua.internal.detect.background;

import java.util.Arrays;

/** The median of a few values that come and go. They are kept in order, which is far cheaper than sorting them anew. */
final class RunningMedian {
    private final double[] sorted;
    private int size;

    RunningMedian(int capacity) {
        sorted = new double[capacity];
    }

    int size() {
        return size;
    }

    void add(double value) {
        int found = Arrays.binarySearch(sorted, 0, size, value);
        int place = found < 0 ? -found - 1 : found;
        System.arraycopy(sorted, place, sorted, place + 1, size++ - place);
        sorted[place] = value;
    }

    /** Removes a value that it holds. */
    void remove(double value) {
        int place = Arrays.binarySearch(sorted, 0, size, value);
        System.arraycopy(sorted, place + 1, sorted, place, --size - place);
    }

    /** Divides every value by a positive number. */
    void divideBy(double divisor) {
        for (int i = 0; i < size; i++) {
            sorted[i] /= divisor;
        }
    }

    /** Of an even number of values, this is the upper of the middle two. */
    double median() {
        return sorted[size / 2];
    }
}

package org.skua.internal.detect.cells;

import java.util.List;
import java.util.function.Predicate;

/** Shortens lists in place. The JDK's {@code removeIf} and {@code subList} allocate, and these run for every frame. */
public final class Lists {
    private Lists() {}

    /** Keeps the elements that pass a test, in their order. */
    public static <T> void keep(List<T> list, Predicate<T> test) {
        int kept = 0;
        for (int i = 0; i < list.size(); i++) {
            T element = list.get(i);
            if (test.test(element) && kept++ < i) {
                list.set(kept - 1, element);
            }
        }
        truncate(list, kept);
    }

    public static void truncate(List<?> list, int size) {
        while (list.size() > size) {
            list.remove(list.size() - 1);
        }
    }
}

package org.skua.internal.product.archive;

import org.skua.internal.product.Product;

/** Names one product among all that an instrument has made, whatever its clock said. */
public record Position(long run, long sequence) {
    public static Position of(Product product) {
        return new Position(product.origin().run(), product.sequence());
    }

    /** Whether both are of one run, and this one is not the later. */
    public boolean isAtOrBefore(Position other) {
        return run == other.run && sequence <= other.sequence;
    }
}

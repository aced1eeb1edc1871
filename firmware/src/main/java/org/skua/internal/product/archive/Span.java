package org.skua.internal.product.archive;

/** Products of one run that follow each other, with both ends included. */
public record Span(long run, long first, long last) {
    public boolean contains(Position position) {
        return position.run() == run && position.sequence() >= first && position.sequence() <= last;
    }
}

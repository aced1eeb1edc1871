package org.skua.internal.host.output;

import java.util.LinkedHashMap;
import java.util.Map;
import org.skua.internal.product.Product;

/**
 * The products of one run that an archive or an export holds, by sequence number. Copies of a product differ in what
 * they have kept: the stream may leave out spectra, and an old archive gives up flags as well. So each part is entered
 * by itself. For one thread.
 *
 * @param products those whose counters it holds
 */
public record ProductLedger(NumberSet products, NumberSet flags, NumberSet spectra) {
    /** The parts of a product that a ledger did not have. */
    public record News(boolean counters, boolean flags, boolean spectra) {
        public boolean any() {
            return counters || flags || spectra;
        }
    }

    private static final String PRODUCTS = "products";
    private static final String FLAGS = "products_with_flags";
    private static final String SPECTRA = "products_with_spectra";

    public ProductLedger() {
        this(new NumberSet(), new NumberSet(), new NumberSet());
    }

    /**
     * Reads what {@link #notes()} gave.
     *
     * @throws IllegalArgumentException if they are missing or malformed
     */
    public static ProductLedger parse(Map<String, String> notes) {
        return new ProductLedger(numbers(notes, PRODUCTS), numbers(notes, FLAGS), numbers(notes, SPECTRA));
    }

    private static NumberSet numbers(Map<String, String> notes, String key) {
        String text = notes.get(key);
        if (text == null) {
            throw new IllegalArgumentException(key + " is missing");
        }
        return NumberSet.parse(text);
    }

    public News enter(Product product) {
        long sequence = product.sequence();
        return new News(
                products.add(sequence),
                product.hasFlags() && flags.add(sequence),
                product.spectra().isPresent() && spectra.add(sequence));
    }

    public boolean containsAll(ProductLedger other) {
        return products.containsAll(other.products)
                && flags.containsAll(other.flags)
                && spectra.containsAll(other.spectra);
    }

    public Map<String, String> notes() {
        Map<String, String> notes = new LinkedHashMap<>();
        notes.put(PRODUCTS, products.toString());
        notes.put(FLAGS, flags.toString());
        notes.put(SPECTRA, spectra.toString());
        return notes;
    }
}

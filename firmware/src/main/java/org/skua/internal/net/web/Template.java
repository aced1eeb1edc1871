package org.skua.internal.net.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts a page together from resources, so that the live page and the report can share their markup and their scripts. A
 * template names each resource as {@code {{name.extension}}}. Any thread may call it.
 */
public final class Template {
    private static final Pattern INCLUDE = Pattern.compile("\\{\\{([\\w/.-]+\\.\\w+)}}");

    /**
     * The live page fetches scripts as ES modules. A script that is included in a page has its imports and exports
     * stripped, which makes its names global, so the page must include its dependencies before it.
     */
    private static final Pattern MODULE_SYNTAX =
            Pattern.compile("^export (?=const |function )|^import .*;\\n", Pattern.MULTILINE);

    private Template() {}

    /**
     * The named resource, with each resource that it names put in place; those are not expanded in turn. A name with no
     * leading slash is looked for in the package of the given class.
     */
    public static String expand(Class<?> beside, String name) {
        return INCLUDE.matcher(read(beside, name))
                .replaceAll(include -> Matcher.quoteReplacement(
                        MODULE_SYNTAX.matcher(read(beside, include.group(1))).replaceAll("")));
    }

    private static String read(Class<?> beside, String name) {
        try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

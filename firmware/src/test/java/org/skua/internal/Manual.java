package org.skua.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Holds the generated parts of the manual to the code. */
public final class Manual {
    private Manual() {}

    /** Checks the text between a page's two marks of this name; with {@code -Dskua.rewrite} it writes it first. */
    public static void assertHolds(String page, String part, String generated) throws IOException {
        Path file = Path.of(System.getProperty("skua.home"), "docs", page);
        String text = Files.readString(file);
        String opening = "<!-- generated: " + part + " -->\n";
        int start = text.indexOf(opening) + opening.length();
        int end = text.indexOf("<!-- end of " + part + " -->");
        assertThat(end).as("the marks of %s in %s", part, page).isGreaterThanOrEqualTo(start);
        if (System.getProperty("skua.rewrite") != null) {
            Files.writeString(file, text.substring(0, start) + generated + text.substring(end));
        } else {
            assertThat(text.substring(start, end))
                    .as("docs/%s is stale; run this test with -Dskua.rewrite to renew it", page)
                    .isEqualTo(generated);
        }
    }
}

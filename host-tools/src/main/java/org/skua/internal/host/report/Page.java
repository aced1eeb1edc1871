package org.skua.internal.host.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.output.Json;
import org.skua.internal.net.web.Template;

/**
 * Makes one file of {@code report.html}, the resources that it includes, and the data. Text from an
 * input reaches the page only inside that JSON, and its scripts show it only as text.
 */
final class Page {
    private static final String DATA = "{{data}}";

    private Page() {}

    static void write(Writer page, Map<String, Object> data) throws IOException {
        String template = Template.expand(Page.class, "report.html");
        int place = template.indexOf(DATA);
        page.append(template, 0, place);
        JsonGenerator json = Json.compact(page).setCharacterEscapes(new NoTags());
        Json.write(json, data);
        json.flush();
        page.append(template, place + DATA.length(), template.length());
    }

    /** Escapes every "<" in the JSON, so that no text in the data can close the script element that holds it. */
    private static final class NoTags extends CharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes['<'] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }
}

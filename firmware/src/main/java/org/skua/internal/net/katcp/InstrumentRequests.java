package org.skua.internal.net.katcp;

import static org.skua.internal.net.katcp.Request.Kind.CHANGE;
import static org.skua.internal.net.katcp.Request.Kind.LOOK;
import static org.skua.internal.net.katcp.Request.Kind.SLOW_CHANGE;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.skua.internal.net.control.Controls;
import org.skua.internal.net.katcp.Request.Answer;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Setting;
import org.skua.internal.settings.Settings;
import org.skua.internal.settings.Wording;
import org.skua.internal.support.InputException;

/** The requests that see or work the instrument itself. Any thread may call it. */
final class InstrumentRequests {
    private final Controls instrument;

    InstrumentRequests(Controls instrument) {
        this.instrument = instrument;
    }

    List<Request> requests() {
        return Stream.concat(own().stream(), new ArchiveRequests(instrument).requests().stream())
                .toList();
    }

    private List<Request> own() {
        return List.of(
                new Request(
                        "config-list",
                        "[KEY]",
                        0,
                        1,
                        LOOK,
                        "Lists settings: key, value, unit, scope, allowed values and meaning.",
                        this::list),
                new Request("config-get", "KEY", 1, 1, LOOK, "Replies with the value of a setting.", this::get),
                new Request(
                        "config-set",
                        "KEY VALUE [KEY VALUE]...",
                        2,
                        Integer.MAX_VALUE,
                        SLOW_CHANGE,
                        "Changes live settings on one frame border: all of them, or none.",
                        this::set),
                new Request(
                        "config-save", "", 0, 0, SLOW_CHANGE, "Keeps the live settings for later starts.", this::save),
                new Request("capture-start", "", 0, 0, SLOW_CHANGE, "Starts acquisition.", (c, a) -> capture(true)),
                new Request(
                        "capture-stop",
                        "",
                        0,
                        0,
                        SLOW_CHANGE,
                        "Stops acquisition, and gives out the last product.",
                        (c, a) -> capture(false)),
                new Request("halt", "", 0, 0, CHANGE, "Stores the last product, and ends the process.", this::halt),
                new Request(
                        "restart",
                        "",
                        0,
                        0,
                        SLOW_CHANGE,
                        "Stops cleanly, reads the settings again, and starts anew.",
                        this::restart));
    }

    private Answer list(Client client, List<String> arguments) {
        Settings settings = instrument.settings();
        List<Setting<?>> chosen = arguments.isEmpty() ? Keys.all() : List.of(Keys.named(arguments.get(0)));
        return Answer.listing(chosen.stream()
                .map(setting -> List.of(
                        setting.key(),
                        settings.text(setting),
                        setting.unit(),
                        setting.scope().name().toLowerCase(Locale.ROOT),
                        setting.type().range(),
                        setting.help()))
                .toList());
    }

    private Answer get(Client client, List<String> arguments) {
        return Answer.ok(instrument.settings().text(Keys.named(arguments.get(0))));
    }

    private Answer set(Client client, List<String> arguments) throws IOException {
        if (arguments.size() % 2 != 0) {
            throw new InputException("the last key has no value. Give KEY VALUE pairs, with \\@ for an empty value.");
        }
        Map<String, String> changes = new LinkedHashMap<>();
        for (int i = 0; i < arguments.size(); i += 2) {
            if (changes.put(arguments.get(i), arguments.get(i + 1)) != null) {
                throw new InputException(Wording.quote(arguments.get(i)) + " is named twice. Give each key once.");
            }
        }
        instrument.change(changes);
        return Answer.ok();
    }

    private Answer save(Client client, List<String> arguments) throws IOException {
        instrument.save();
        return Answer.ok();
    }

    private Answer capture(boolean on) throws IOException {
        instrument.capture(on);
        return Answer.ok();
    }

    private Answer halt(Client client, List<String> arguments) {
        instrument.halt();
        return Answer.ok();
    }

    private Answer restart(Client client, List<String> arguments) throws IOException {
        instrument.restart();
        return Answer.ok();
    }
}

package org.skua.internal.host.cli;

import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converts every {@code --out}. An empty one is most often an unset shell variable, so it is refused. */
final class FolderArgument implements ITypeConverter<Path> {
    @Override
    public Path convert(String text) {
        if (text.isEmpty()) {
            throw new TypeConversionException("it is empty. Name a folder; the current one is '.'.");
        }
        return Path.of(text);
    }
}

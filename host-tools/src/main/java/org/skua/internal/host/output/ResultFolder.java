package org.skua.internal.host.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The open files of one set of results, inside a {@link Staging}. It closes them all. For one thread. */
public final class ResultFolder implements Closeable {
    private final Path path;
    private final Set<ResultFile> written = EnumSet.noneOf(ResultFile.class);
    private final List<BinaryFile> binaries = new ArrayList<>();
    private final List<Writer> texts = new ArrayList<>();
    private final List<Path> scratches = new ArrayList<>();

    ResultFolder(Path path) {
        this.path = path;
    }

    public BinaryFile binary(ResultFile file) throws IOException {
        written.add(file);
        return open(path.resolve(file.fileName()));
    }

    /** A buffered writer of UTF-8. */
    public Writer text(ResultFile file) throws IOException {
        written.add(file);
        Writer text = Files.newBufferedWriter(path.resolve(file.fileName()));
        texts.add(text);
        return text;
    }

    /** A result that is a folder. The caller writes and closes the files in it. */
    Path directory(ResultFile file) throws IOException {
        Path directory = path.resolve(file.fileName());
        return written.add(file) ? Files.createDirectory(directory) : directory;
    }

    /** A file that lasts until the folder is closed. It lies beside the results, since /tmp may be memory. */
    public BinaryFile scratch() throws IOException {
        Path scratch = path.resolve("scratch-" + scratches.size());
        scratches.add(scratch);
        return open(scratch);
    }

    /** Takes back a file that turned out to have nothing to say. */
    public void withdraw(ResultFile file) {
        written.remove(file);
        scratches.add(path.resolve(file.fileName()));
    }

    public List<String> fileNames() {
        return written.stream().map(ResultFile::fileName).toList();
    }

    @Override
    public void close() throws IOException {
        for (BinaryFile binary : binaries) {
            try (binary) {
                binary.flush();
            }
        }
        for (Writer text : texts) {
            text.close();
        }
        for (Path scratch : scratches) {
            Files.deleteIfExists(scratch);
        }
    }

    private BinaryFile open(Path file) throws IOException {
        BinaryFile binary = new BinaryFile(file);
        binaries.add(binary);
        return binary;
    }
}

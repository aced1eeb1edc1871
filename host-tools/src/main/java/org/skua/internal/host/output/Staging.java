package org.skua.internal.host.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.skua.internal.support.FileTrees;
import org.skua.internal.support.InputException;

/**
 * Results grow in a hidden folder inside the output folder, and move into place only when they are whole. After a
 * failure or Ctrl-C the output folder is as it was; what a killed process left is cleared by the next.
 *
 * <p>One thread uses it. Its methods are synchronised against the shutdown hook.
 */
public final class Staging implements Closeable {
    private static final String HIDDEN = ".skua-staging";
    private static final String LOCK = "lock";
    private static final String WORKSHOP = "workshop";

    private final Path out;
    private final Path stage;
    private final List<Path> inputs;
    private final List<Path> foldersMade;
    private final FileChannel lock;
    private final Map<String, Set<ResultFile>> filesBySubfolder = new LinkedHashMap<>();
    private boolean closed;

    private Staging(Path out, List<Path> inputs, List<Path> foldersMade, FileChannel lock) {
        this.out = out;
        this.inputs = inputs;
        this.foldersMade = foldersMade;
        this.lock = lock;
        stage = out.resolve(HIDDEN);
    }

    /**
     * Claims an output folder, and makes it if it is missing.
     *
     * @param inputs files that no result may replace
     */
    public static Staging open(Path out, List<Path> inputs) throws IOException {
        requireFolderOrNothing(out);
        List<Path> missing = new ArrayList<>();
        for (Path folder = out.toAbsolutePath();
                folder != null && !Files.exists(folder, NOFOLLOW_LINKS);
                folder = folder.getParent()) {
            missing.add(folder);
        }
        Staging staging = new Staging(out, inputs, missing, claim(out));
        Runtime.getRuntime().addShutdownHook(new Thread(staging::closeAtExit, "staging"));
        staging.clear();
        return staging;
    }

    private static FileChannel claim(Path out) throws IOException {
        Path stage = out.resolve(HIDDEN);
        FileChannel lock;
        try {
            Files.createDirectories(stage);
            lock = FileChannel.open(stage.resolve(LOCK), CREATE, WRITE);
        } catch (FileSystemException refused) {
            String reason = refused instanceof AccessDeniedException ? "Permission denied" : refused.getReason();
            throw new InputException(
                    "cannot write in " + out + (reason == null ? "" : " (" + reason + ")")
                            + ". Give --out a folder that you may write in.",
                    refused);
        }
        if (isTaken(lock)) {
            lock.close();
            throw new InputException("another skua is writing in " + out + ". Wait for it, or give another --out.");
        }
        return lock;
    }

    private static boolean isTaken(FileChannel lock) {
        try {
            return lock.tryLock() == null;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    public Path out() {
        return out;
    }

    /** Starts the results of an analysis, in a subfolder, or in the output folder itself if the name is empty. */
    public ResultFolder folder(String subfolder) throws IOException {
        return folder(subfolder, ResultFile.ofAnalysis());
    }

    /** Starts results that may have these files. No other file is written, replaced or removed. */
    public synchronized ResultFolder folder(String subfolder, Set<ResultFile> files) throws IOException {
        requireOpen();
        Path target = out.resolve(subfolder);
        requireFolderOrNothing(target);
        for (ResultFile file : files) {
            if (file == ResultFile.CUTOUTS) {
                requireFolderOrNothing(target.resolve(file.fileName()));
            } else {
                requireReplaceable(target.resolve(file.fileName()));
            }
        }
        filesBySubfolder.put(subfolder, EnumSet.copyOf(files));
        return new ResultFolder(Files.createDirectories(stage.resolve(subfolder)));
    }

    /** A folder on the results' own file system, for a caller that moves its files into place by itself. */
    public synchronized Path workshop() throws IOException {
        requireOpen();
        return Files.createDirectories(stage.resolve(WORKSHOP));
    }

    /**
     * Marks a subfolder of an earlier export, so that {@link #commit} removes the results in it which no new one
     * replaces.
     */
    public synchronized void retire(String subfolder) {
        filesBySubfolder.putIfAbsent(subfolder, ResultFile.ofExport());
    }

    /** Puts the results in place, and removes those of an earlier run that they do not replace. */
    public synchronized void commit() throws IOException {
        requireOpen();
        for (Map.Entry<String, Set<ResultFile>> staging : filesBySubfolder.entrySet()) {
            Path staged = stage.resolve(staging.getKey());
            Path target = out.resolve(staging.getKey());
            if (Files.exists(target)) {
                replace(staged, target, staging.getValue());
            } else if (Files.exists(staged)) {
                Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    private static void replace(Path staged, Path target, Set<ResultFile> files) throws IOException {
        Set<String> earlier = Summary.filesListedIn(target.resolve(ResultFile.SUMMARY.fileName()));
        for (ResultFile file : files) {
            Path from = staged.resolve(file.fileName());
            Path to = target.resolve(file.fileName());
            if (file == ResultFile.CUTOUTS) {
                replaceCutouts(from, to, earlier.contains(file.fileName()));
            } else if (Files.exists(from)) {
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            } else if (earlier.contains(file.fileName())) {
                Files.deleteIfExists(to);
            }
        }
        if (!Files.exists(staged)) {
            deleteIfEmpty(target);
        }
    }

    private static void replaceCutouts(Path staged, Path target, boolean wereOurs) throws IOException {
        if (wereOurs && Files.isDirectory(target)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(target)) {
                for (Path file : files) {
                    String name = String.valueOf(file.getFileName());
                    if (CutoutFiles.NAME.matcher(name).matches() && !Files.exists(staged.resolve(name))) {
                        Files.delete(file);
                    }
                }
            }
            deleteIfEmpty(target);
        }
        if (Files.exists(staged)) {
            Files.createDirectories(target);
            try (DirectoryStream<Path> files = Files.newDirectoryStream(staged)) {
                for (Path file : files) {
                    Files.move(file, target.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
                }
            }
        }
    }

    private static void deleteIfEmpty(Path folder) throws IOException {
        try {
            if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
                Files.delete(folder);
            }
        } catch (DirectoryNotEmptyException inUse) {
            // It holds results, or files that are not ours.
        }
    }

    /** Removes all that was not committed. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        try (lock) {
            clear();
            Files.deleteIfExists(stage.resolve(LOCK));
        }
        Files.deleteIfExists(stage);
        closed = true;
        for (Path folder : foldersMade) {
            deleteIfEmpty(folder.normalize());
        }
    }

    /** The writing thread still runs, and may make or remove a file while the folder is being emptied. */
    private void closeAtExit() {
        for (int attempt = 0; attempt < 5; attempt++) {
            try {
                close();
                return;
            } catch (IOException | DirectoryIteratorException raced) {
                Thread.onSpinWait();
            }
        }
    }

    private void clear() throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(stage)) {
            for (Path entry : entries) {
                if (!entry.equals(stage.resolve(LOCK))) {
                    FileTrees.delete(entry);
                }
            }
        }
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("stopped; nothing was written");
        }
    }

    private static void requireFolderOrNothing(Path folder) {
        if (Files.exists(folder, NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
            throw new InputException(folder + " is not a folder. Give --out a folder, new or old.");
        }
    }

    private void requireReplaceable(Path file) throws IOException {
        if (Files.isDirectory(file, NOFOLLOW_LINKS)) {
            throw new InputException(file + " is a folder, and a result needs its name. Give another --out.");
        }
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw new InputException("a result would replace the input " + file + ". Give another --out.");
            }
        }
    }
}

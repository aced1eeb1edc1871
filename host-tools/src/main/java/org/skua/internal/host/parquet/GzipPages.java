package org.skua.internal.host.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputDecompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Compresses pages with the JDK's gzip. Parquet's own codecs need either Hadoop or a native library for each
 * architecture. Any thread may call it.
 */
final class GzipPages implements CompressionCodecFactory, BytesInputCompressor, BytesInputDecompressor {
    private static final int BUFFER_BYTES = 1 << 13;

    @Override
    public CompressionCodecName getCodecName() {
        return CompressionCodecName.GZIP;
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return this;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return this;
    }

    @Override
    public BytesInput compress(BytesInput page) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed, BUFFER_BYTES)) {
            page.writeAllTo(gzip);
        }
        return BytesInput.from(packed.toByteArray());
    }

    @Override
    public BytesInput decompress(BytesInput packed, int pageBytes) throws IOException {
        return BytesInput.from(inflate(packed, pageBytes));
    }

    @Override
    public void decompress(ByteBuffer packed, int packedBytes, ByteBuffer page, int pageBytes) throws IOException {
        page.put(inflate(BytesInput.from(packed.slice(packed.position(), packedBytes)), pageBytes));
    }

    @Override
    public void release() {}

    private static byte[] inflate(BytesInput packed, int pageBytes) throws IOException {
        try (InputStream gzip = new GZIPInputStream(packed.toInputStream(), BUFFER_BYTES)) {
            return gzip.readNBytes(pageBytes);
        }
    }
}

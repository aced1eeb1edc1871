package org.skua.internal.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;

/**
 * Plays a scene: noise, plus the bursts that are sounding, through the bandpass and the gain. It allocates only when a
 * burst starts. One thread at a time may read it.
 */
final class SceneSource implements SampleSource {
    private final Scene scene;
    private final SignalInfo info;
    private final WhiteNoise noise;
    private final Schedule schedule;
    private final Bandpass bandpass;
    private final List<Voice> voices = new ArrayList<>();
    private final Block sky = new Block();
    private final Block scratch = new Block();
    private final float[] output;
    private long position;

    SceneSource(Scene scene) {
        this.scene = scene;
        info = scene.info();
        noise = new WhiteNoise(new SplittableRandom(scene.seed()));
        schedule = new Schedule(scene);
        bandpass = new Bandpass(scene.receiver(), info.complex());
        output = new float[Block.SAMPLES * info.valuesPerStep()];
        // Fills the filters, so that the first samples are like the rest.
        render(-Block.SAMPLES);
    }

    @Override
    public SignalInfo info() {
        return info;
    }

    @Override
    public int read(float[] into, int offset, int steps) {
        int total = (int) Math.min(steps, scene.samples().orElse(Long.MAX_VALUE) - position);
        int width = info.valuesPerStep();
        for (int done = 0; done < total; ) {
            int inBlock = (int) (position % Block.SAMPLES);
            if (inBlock == 0) {
                render(position);
            }
            int count = Math.min(total - done, Block.SAMPLES - inBlock);
            System.arraycopy(output, inBlock * width, into, offset + done * width, count * width);
            done += count;
            position += count;
        }
        return total;
    }

    @Override
    public void close() {}

    private void render(long blockStart) {
        long blockEnd = blockStart + Block.SAMPLES;
        noise.fill(sky.i, 0, Block.SAMPLES);
        if (info.complex()) {
            noise.fill(sky.q, 0, Block.SAMPLES);
        }
        for (Burst burst = schedule.nextBefore(blockEnd); burst != null; burst = schedule.nextBefore(blockEnd)) {
            voices.add(new Voice(burst, scene.grid()));
        }
        for (int k = voices.size() - 1; k >= 0; k--) {
            Voice voice = voices.get(k);
            voice.addTo(sky, blockStart, scratch);
            if (voice.endedBy(blockEnd)) {
                voices.remove(k);
            }
        }
        Receiver receiver = scene.receiver();
        bandpass.filter(sky, (float) (receiver.noiseRms() * receiver.gainAt(blockStart)), output);
    }
}

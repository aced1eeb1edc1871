/* The plain C peer: SK of each cell against two thresholds. Prints cells a second. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FRAMES = 64, CHANNELS = 4096, M = 97 };

static float s1[FRAMES][CHANNELS], s2[FRAMES][CHANNELS];
static unsigned char flags[FRAMES][CHANNELS];

__attribute__((noinline)) static void flag(const float *s1, const float *s2, unsigned char *flags, int channels,
                                           float m, float lower, float upper) {
    for (int c = 0; c < channels; c++) {
        float sk = (m + 1) / (m - 1) * (m * s2[c] / (s1[c] * s1[c]) - 1);
        flags[c] = sk < lower || sk > upper ? 3 : 0;
    }
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int main(void) {
    srand48(1);
    for (int t = 0; t < FRAMES; t++) {
        for (int c = 0; c < CHANNELS; c++) {
            for (int i = 0; i < M; i++) {
                float power = (float)-log(1 - drand48());
                s1[t][c] += power;
                s2[t][c] += power * power;
            }
        }
    }
    double start = seconds();
    long frames = 0, flagged = 0;
    while (seconds() - start < 3) {
        for (int t = 0; t < FRAMES; t++, frames++) {
            flag(s1[t], s2[t], flags[t], CHANNELS, M, 0.57289f, 1.90464f);
            flagged += flags[t][frames % CHANNELS];
        }
    }
    printf("%.0f %ld\n", (double)frames * CHANNELS / (seconds() - start), flagged);
    return 0;
}

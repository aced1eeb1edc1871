-- A site survey, over the data sets `occupancy` and `events` that `skua export --parquet` writes.
-- survey.py runs this file, unchanged, in DuckDB or in Spark. docs/survey.md describes the columns.

-- name: occupancy_by_band_and_hour
-- The share of time and bandwidth that transmitters held, in bands of 10 MHz, by the hour of the day in UTC.
-- A cell counts by its area, so that runs with different resolutions can be summed.
WITH observed AS (
    SELECT *, FLOOR(frequency_hz / 10e6) * 10 AS band, cell_s * channel_width_hz AS area
    FROM occupancy
    WHERE tuned AND cells > 0
)
SELECT
    instrument_name,
    instrument_id,
    CAST(band AS BIGINT) AS band_mhz,
    hour_utc,
    SUM(cells * cell_s) / 3600 AS channel_hours,
    SUM(coherent_cells * area) / SUM(cells * area) AS coherent_share,
    SUM(suspect_cells * area) / SUM(cells * area) AS suspect_share,
    SUM(gaussian_cells * area) / SUM(cells * area) AS gaussian_share
FROM observed
GROUP BY instrument_name, instrument_id, band, hour_utc
ORDER BY instrument_name, instrument_id, band_mhz, hour_utc;

-- name: bursts_seen_twice
-- Pairs of Gaussian bursts, from two instruments, that overlap in frequency and in time and begin within 10 s of each
-- other. Each burst is widened by 0.1 s on both sides, for the error of its instrument's clock.
-- Joining on slots of 10 s, each with its two neighbours, keeps the work in proportion to the count of bursts.
WITH bursts AS (
    SELECT
        *,
        start_unix_s - 0.1 AS from_s,
        start_unix_s + COALESCE(duration_s, 0) + 0.1 AS to_s,
        FLOOR(start_unix_s / 10) AS slot
    FROM events
    WHERE class = 'gaussian' AND tuned
),
nearby AS (
    SELECT bursts.*, slot + step AS near_slot
    FROM bursts CROSS JOIN (VALUES (-1), (0), (1)) AS steps (step)
)
SELECT
    a.start_unix_s,
    b.start_unix_s - a.start_unix_s AS lag_s,
    GREATEST(a.low_hz, b.low_hz) AS low_hz,
    LEAST(a.high_hz, b.high_hz) AS high_hz,
    a.instrument_name AS a_name,
    a.instrument_id AS a_instrument_id,
    a.run AS a_run,
    a.id AS a_id,
    a.snr AS a_snr,
    b.instrument_name AS b_name,
    b.instrument_id AS b_instrument_id,
    b.run AS b_run,
    b.id AS b_id,
    b.snr AS b_snr
FROM bursts AS a
JOIN nearby AS b ON a.slot = b.near_slot
WHERE (a.instrument_id < b.instrument_id
        OR (a.instrument_id = b.instrument_id AND a.instrument_name < b.instrument_name))
    AND ABS(b.start_unix_s - a.start_unix_s) <= 10
    AND a.from_s < b.to_s AND b.from_s < a.to_s
    AND a.low_hz < b.high_hz AND b.low_hz < a.high_hz
ORDER BY a.start_unix_s, a_instrument_id, a_id, b_instrument_id, b_id;

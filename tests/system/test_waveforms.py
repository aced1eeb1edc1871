"""The modulated, sweeping and pulsed signals of a scene, as `skua simulate` writes them and numpy measures them.

Each is so strong that the receiver's noise can be ignored. A channel is 1 kHz wide.
"""

import json
from types import SimpleNamespace

import numpy as np
import pytest
from harness import skua
from results import read_table
from scipy import signal, special

RATE, N, SNR, NOISE_RMS = 256e3, 256, 1e12, 1e-6
SAMPLES = 1 << 18
CENTRE = 150e3
BAND = 32e3
OFFSET = 40e3
WIDE = f"frequency = {CENTRE + OFFSET}\nbandwidth = '{BAND} Hz'\n"
FALLING = "frequency = '250 kHz'\nto_frequency = '60 kHz'\n"

SIGNALS = {
    "fm": WIDE + "waveform = 'fm'\nmodulation_rate = '2 kHz'",
    "fsk": WIDE + "waveform = 'fsk'\nlevels = 4\nmodulation_rate = '2 kHz'",
    "plain fsk": WIDE + "waveform = 'fsk'",
    "gmsk": WIDE + "waveform = 'gmsk'",
    "qpsk": f"frequency = {CENTRE + OFFSET}\nbandwidth = '21.6 kHz'\nwaveform = 'psk'",
    "8psk": f"frequency = {CENTRE + OFFSET}\nbandwidth = '21.6 kHz'\nwaveform = 'psk'\nlevels = 8",
    "chirp": WIDE + "waveform = 'chirp'",
    "radar": WIDE + "waveform = 'radar'\nkey_on = '300 samples'\nkey_period = '5000 samples'",
    "sparks": "waveform = 'sparks'\nkey_on = '64 samples'\nkey_period = '4096 samples'",
    "linear": FALLING + "waveform = 'tone'",
    "type_iii": FALLING + "waveform = 'tone'\nsweep = 'type_iii'",
    "whistler": FALLING + "waveform = 'tone'\nsweep = 'whistler'",
    "dispersion": FALLING + "waveform = 'tone'\nsweep = 'dispersion'",
    "swept noise": FALLING + "waveform = 'noise'\nsweep = 'whistler'\nbandwidth = '12 kHz'",
    "back and forth": FALLING + f"waveform = 'tone'\nsweep_time = '{SAMPLES // 4} samples'",
}


@pytest.fixture(scope="module")
def sky(tmp_path_factory):
    """The signals, one after another in one recording."""
    folder = tmp_path_factory.mktemp("waveforms")
    text = f"sample_rate = {RATE}\ncenter_frequency = {CENTRE}\nfft_size = {N}\nreceiver.noise_rms = {NOISE_RMS}\n"
    for k, (name, keys) in enumerate(SIGNALS.items()):
        text += f"[[burst]]\nname = '{name}'\nsnr = {SNR}\nstart = '{k * SAMPLES} samples'\n"
        text += f"duration = '{SAMPLES} samples'\n{keys}\n"
    (folder / "scene.toml").write_text(text)
    skua("simulate", folder / "scene.toml", "--duration", f"{(len(SIGNALS) + 1) * SAMPLES} samples", "--out", folder)
    # The receiver's filter delays everything by two samples.
    samples = np.fromfile(folder / "scene.sigmf-data", np.complex64)[2 : 2 + len(SIGNALS) * SAMPLES]
    notes = json.loads((folder / "scene.sigmf-meta").read_text())["annotations"]
    parts = samples.astype(complex).reshape(-1, SAMPLES), read_table(folder / "truth.csv"), notes
    return {
        name: SimpleNamespace(samples=z, truth=row, note=note)
        for name, z, row, note in zip(SIGNALS, *parts, strict=True)
    }


def baseband(sky, name):
    return sky[name].samples * np.exp(-2j * np.pi * OFFSET / RATE * np.arange(SAMPLES))


def frequency_of(z):
    return np.angle(z[1:] * z[:-1].conj()) * RATE / (2 * np.pi)


def spectrum(z):
    frequency, power = signal.welch(z, RATE, "hann", 2048, return_onesided=False, detrend=False)
    return frequency, power / power.sum()


def power_spectra(z):
    """By time and channel, in units of the receiver's noise."""
    window = signal.get_window("hann", N)
    power = np.abs(np.fft.fftshift(np.fft.fft(z.reshape(-1, N) * window), axes=1)) ** 2
    return power / (2 * NOISE_RMS**2 * (window**2).sum())


@pytest.mark.parametrize("name", ["fm", "fsk", "plain fsk", "gmsk", "qpsk", "chirp"])
def test_a_transmitter_has_the_power_and_the_band_that_the_truth_says(sky, name):
    truth = sky[name].truth
    width = float(truth["bandwidth_hz"])
    frequency, share = spectrum(baseband(sky, name))
    assert (truth["class"], truth["drift_hz_per_s"]) == ("coherent", "0")
    assert (float(truth["lowest_hz"]), float(truth["highest_hz"])) == (190e3 - width / 2, 190e3 + width / 2)
    assert power_spectra(sky[name].samples).sum(1).mean() / (width / 1e3) == pytest.approx(SNR, rel=0.02)
    assert share[np.abs(frequency) <= width / 2].sum() > 0.95
    assert share[np.abs(frequency) <= width / 4].sum() < 0.9


@pytest.mark.parametrize("name", ["fm", "fsk", "gmsk", "chirp", "linear", "dispersion"])
def test_the_envelope_is_constant(sky, name):
    envelope = np.abs(sky[name].samples)
    assert np.ptp(envelope) < 0.01 * envelope.mean()


def test_fm_keeps_to_carsons_rule_and_to_its_audio_band(sky):
    programme = frequency_of(baseband(sky, "fm"))
    deviation = BAND / 2 - 2e3
    assert np.abs(programme).max() == pytest.approx(deviation, rel=0.01)
    assert programme.std() == pytest.approx(deviation / 2.5, rel=0.05)
    frequency, share = spectrum(programme)
    assert share[np.abs(frequency) < 2.2e3].sum() > 0.99
    assert share[np.abs(frequency) < 1e3].sum() == pytest.approx(0.5, abs=0.06)


def test_fsk_holds_each_of_its_frequencies_for_one_symbol(sky):
    symbols = np.append(frequency_of(baseband(sky, "fsk")), 0).reshape(-1, 128)[:, 8:-16]
    assert np.ptp(symbols, axis=1).max() < 100
    levels, counts = np.unique(symbols.mean(1).round(-2), return_counts=True)
    assert list(levels) == [-15e3, -5e3, 5e3, 15e3]
    assert counts / len(symbols) == pytest.approx(0.25, abs=0.04)
    assert np.mean(np.abs(np.diff(symbols.mean(1))) > 1e3) == pytest.approx(0.75, abs=0.04)


def test_gmsk_has_the_spectrum_of_its_definition(sky):
    per_symbol = round(RATE / BAND)
    bits = np.random.default_rng(1).choice([-1.0, 1.0], SAMPLES // per_symbol).repeat(per_symbol)
    smoothing = signal.windows.gaussian(8 * per_symbol + 1, per_symbol * np.sqrt(np.log(2)) / (2 * np.pi * 0.3))
    phase = np.pi / 2 / per_symbol * np.convolve(bits, smoothing / smoothing.sum(), "same").cumsum()
    (frequency, ours), (_, theirs) = spectrum(baseband(sky, "gmsk")), spectrum(np.exp(1j * phase))
    for edge in 0.1, 0.25, 0.4, 0.5, 0.7:
        beyond = np.abs(frequency) > edge * BAND
        assert ours[beyond].sum() == pytest.approx(theirs[beyond].sum(), rel=0.1)


@pytest.mark.parametrize(("name", "levels"), [("qpsk", 4), ("8psk", 8)])
def test_a_matched_filter_gives_back_the_constellation_of_psk(sky, name, levels):
    in_rates = np.abs(np.fft.fftfreq(SAMPLES, 1 / RATE)) / 16e3
    root_raised_cosine = np.cos(np.pi / 2 * np.clip((in_rates - 0.325) / 0.35, 0, 1))
    symbols = np.fft.ifft(np.fft.fft(baseband(sky, name)) * root_raised_cosine)[::16][20:-20]
    unit = symbols / np.abs(symbols).mean()
    assert np.abs(unit).std() < 0.01
    assert abs(np.mean(unit**levels)) > 0.99
    assert abs(np.mean(unit ** (levels // 2))) < 0.05


@pytest.mark.parametrize(("name", "rise", "period"), [("chirp", 1024, 1024), ("radar", 300, 5000)])
def test_each_chirp_rises_through_the_band(sky, name, rise, period):
    pulses = baseband(sky, name)[: SAMPLES // period * period].reshape(-1, period)
    for pulse in pulses:
        np.testing.assert_allclose(frequency_of(pulse[:rise]), BAND * (np.arange(0.5, rise - 1) / rise - 0.5), atol=30)
        assert np.abs(pulse[rise:]).max(initial=0) < 0.01 * np.abs(pulse[:rise]).min()


def test_sparks_come_once_a_period_at_random_and_fill_the_band(sky):
    z = sky["sparks"].samples
    on = (np.abs(z) > 10 * NOISE_RMS).reshape(-1, 4096)
    starts = on.argmax(1)
    assert all(
        period[start : start + 64].all() and period.sum() == 64 for period, start in zip(on, starts, strict=True)
    )
    assert starts.std() == pytest.approx(4032 / np.sqrt(12), rel=0.2)
    assert np.mean(np.abs(z[on.ravel()]) ** 2) == pytest.approx(2 * NOISE_RMS**2 * SNR, rel=0.05)
    assert (np.abs(np.fft.fft(z)) ** 2).reshape(4, -1).mean(1) / np.sum(np.abs(z) ** 2) == pytest.approx(1, rel=0.1)
    assert [sky["sparks"].truth[key] for key in ("class", "waveform", "duty")] == ["coherent", "sparks", "0.015625"]


@pytest.mark.parametrize(("name", "power"), [("linear", 0), ("type_iii", 1.84), ("whistler", 1.5), ("dispersion", 3)])
def test_a_sweep_drifts_as_its_power_of_the_frequency(sky, name, power):
    hertz = CENTRE + frequency_of(sky[name].samples)
    assert (hertz[0], hertz[-1]) == pytest.approx((250e3, 60e3), abs=30)
    ridge = hertz[: SAMPLES - 1024].reshape(-1, 1024).mean(1)
    exponent, _ = np.polyfit(np.log((ridge[1:] + ridge[:-1]) / 2), np.log(-np.diff(ridge)), 1)
    assert exponent == pytest.approx(power, abs=0.01)
    assert sky[name].truth["sweep"] == name
    assert float(sky[name].truth["drift_hz_per_s"]) == pytest.approx(-190e3 * RATE / SAMPLES, rel=1e-5)
    assert [sky[name].note[f"core:freq_{side}_edge"] for side in ("lower", "upper")] == [59.5e3, 250.5e3]


def test_swept_noise_is_gaussian_and_keeps_its_band_along_the_ridge(sky):
    still = sky["swept noise"].samples * sky["whistler"].samples.conj()
    frequency, share = spectrum(still)
    assert share[np.abs(frequency) < 6.6e3].sum() > 0.999
    assert share[np.abs(frequency) < 3e3].sum() == pytest.approx(0.5, abs=0.02)
    power = np.abs(still) ** 2 / np.mean(np.abs(still) ** 2)
    assert [np.mean(power**k) for k in (2, 3)] == pytest.approx(special.factorial([2, 3]), rel=0.08)
    assert power_spectra(sky["swept noise"].samples).sum(1).mean() == pytest.approx(12 * SNR, rel=0.03)
    assert sky["swept noise"].truth["class"] == "gaussian"


def test_a_sweep_that_has_time_left_goes_back_and_forth(sky):
    hertz = CENTRE + frequency_of(sky["back and forth"].samples)
    expected = np.interp(np.arange(SAMPLES - 1), np.linspace(0, SAMPLES, 5), [250e3, 60e3, 250e3, 60e3, 250e3])
    np.testing.assert_allclose(hertz, expected, atol=30)
    assert [sky["back and forth"].truth[key] for key in ("drift_hz_per_s", "lowest_hz")] == ["", "59500"]


def test_the_truth_of_a_sweep_ends_with_the_recording(tmp_path):
    carrier = "carrier = [{frequency = 0, to_frequency = '100 kHz', sweep_time = '1 s', snr = 1}]"
    (tmp_path / "scene.toml").write_text(f"sample_rate = {RATE}\nfft_size = {N}\nduration = 0.25\n{carrier}")
    skua("simulate", tmp_path / "scene.toml", "--out", tmp_path)
    [row] = read_table(tmp_path / "truth.csv")
    assert [row[key] for key in ("drift_hz_per_s", "lowest_hz", "highest_hz")] == ["100000", "-500", "25500"]

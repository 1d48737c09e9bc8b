"""Drives JUCE's LV2 host through minihost. The first argument names a function of this file."""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import minihost
import numpy as np

RATE = 48_000
BLOCK = 4096
ONES = np.ones((1, BLOCK), np.float32)


def load(uri: str) -> minihost.Plugin:
    description = f'<PLUGIN format="LV2" file="{uri}"/>'
    return minihost.Plugin.from_descriptor(description, RATE, BLOCK, 1, 1)


def reopened(uri: str, plugin: minihost.Plugin) -> minihost.Plugin:
    fresh = load(uri)
    fresh.set_state(plugin.get_state())
    return fresh


def locate(
    plugin: minihost.Plugin, frame: int, tempo: int, beats: int, unit: int
) -> None:
    plugin.set_transport(tempo, beats, unit, frame, frame * tempo / 60 / RATE)


def level(plugin: minihost.Plugin) -> float:
    out = np.zeros_like(ONES)
    plugin.process(ONES, out)
    return float(out[0, -1])


def transport(*song: str) -> None:
    """Records metro for two bars, then from the second bar again, then after a locate."""
    beats, unit, tempo = map(int, song)
    bar = RATE * 240 * beats / unit / tempo
    metro, recorder = load("urn:lv2-sdk:metro"), load("urn:test:recorder")
    clicks = np.zeros_like(ONES)
    for start, end in [(0.0, 2.0), (1.0, 2.0), (7.4, 9.0)]:
        for frame in range(round(start * bar), round(end * bar), BLOCK):
            frames = min(BLOCK, round(end * bar) - frame)
            for plugin in (metro, recorder):
                locate(plugin, frame, tempo, beats, unit)
            metro.process(ONES[:, :frames], clicks[:, :frames])
            recorder.process(clicks[:, :frames], np.zeros_like(ONES)[:, :frames])


def holder() -> None:
    """Prints the output for an input of 1, with a gain set by the host, and once reopened."""
    uri = "urn:test:holder"
    plugin = load(uri)
    plugin.set_param_by_name("Gain", 0.75)
    print(level(plugin), level(reopened(uri, plugin)))


def holder_with_file() -> None:
    """Waits until the plugin has loaded its file, and runs it once more when reopened."""
    uri, held = "urn:test:holder", Path("held")
    plugin = load(uri)
    while level(plugin) > 0.01:
        time.sleep(0.01)
    fresh = reopened(uri, plugin)
    held.unlink()
    level(fresh)


def sequencer() -> None:
    """Records two notes, reopens the plugin, and prints the notes of the second bar."""
    uri, out = "urn:lv2-sdk:sequencer", np.zeros_like(ONES)
    plugin = load(uri)
    plugin.set_param_by_name("Record", 1.0)
    for frame, note in [(24_000, 61), (72_000, 63)]:
        locate(plugin, frame, 120, 4, 4)
        plugin.process_midi(ONES, out, [(0, 0x90, note, 100)])
    plugin = reopened(uri, plugin)
    for frame in range(96_000, 190_000, BLOCK):
        locate(plugin, frame, 120, 4, 4)
        for offset, status, note, _ in plugin.process_midi(ONES, out, []):
            if status == 0x90:
                print(frame + offset, note)


def organ() -> None:
    """Prints the output and the two drawbars as JUCE shows them, after each step."""
    uri = "urn:test:organ"
    plugin = load(uri)

    def step(name: str, *messages: tuple[int, int, int]) -> None:
        for message in messages:
            plugin.process_midi(ONES, np.zeros_like(ONES), [(0, *message)])
        print(name, level(plugin), *map(plugin.get_param_by_name, ("Sub", "Fifth")))

    step("new")
    step("program 1", (0xC0, 1, 0))
    step("program 2", (0xC0, 2, 0))
    step("learnt", (0x90, 60, 100), (0xB0, 16, 32))
    plugin = reopened(uri, plugin)
    step("reopened")
    step("turned", (0xB3, 16, 127))


def removal() -> None:
    """Frees plugins whose work JUCE has queued, which it then does all the same."""
    uri = "urn:lv2-sdk:sampler"
    state = load(uri).get_state()
    for _ in range(20):
        plugin = load(uri)
        plugin.set_state(state)
        level(plugin)
        del plugin
        time.sleep(0.01)
    print("alive")


def refusal(uri: str) -> None:
    """Prints why a plugin cannot be loaded."""
    try:
        load(uri)
    except RuntimeError as error:
        print(error)


if __name__ == "__main__":
    function: Callable[..., None] = globals()[sys.argv[1]]
    function(*sys.argv[2:])

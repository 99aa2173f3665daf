"""Colours of jobs: light enough for dark text, and never the red that outlines a batch."""

from colorsys import hls_to_rgb

from ...model.instance import Instance

BATCH_OUTLINE = "#d11919"


def job_colours(instance: Instance) -> dict[str, str]:
    colours = {}
    for index, job in enumerate(instance.jobs):
        # Steps of the golden angle keep neighbours apart, however many jobs there are.
        hue = 0.06 + 0.86 * ((0.6 + 0.381966 * index) % 1)
        channels = hls_to_rgb(hue, (0.70, 0.84, 0.60)[index % 3], (0.62, 0.70, 0.42)[index % 3])
        colours[job.name] = "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)
    return colours

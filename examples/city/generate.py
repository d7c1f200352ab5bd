#!/usr/bin/env python3
"""Writes a made-up town for `subsidence screen`: generate.py PARCELS FOLDER. Every figure is invented.

A plain slopes east from a mountain front, over deepening bedrock. A well field has made a bowl, and a buried ridge a fissure.
It needs only Python's own library.
"""
import json
import math
import random
import shutil
import struct
import sys
from pathlib import Path

# The town's south-west corner, in UTM zone 39N.
EAST, NORTH = 520_000.0, 3_930_000.0
PLOT_M, STREET_M = 30.0, 14.0
FIRST_YEAR, LAST_YEAR = 2001, 2025


class Plain:
    """Fields over a square town of this side, at metres from its corner."""

    def __init__(self, side_m: float) -> None:
        self.side_m = side_m

    def bedrock_m(self, x: float, y: float) -> float:
        ridge = math.exp(-(((x - 0.3 * self.side_m - 0.1 * y) / 220) ** 2))
        return (60 + 120 * min(1.0, max(0.0, x / self.side_m))) * (1 - 0.4 * ridge)

    def fall_m_per_year(self, x: float, y: float) -> float:
        return 0.04 + 0.75 * math.exp(-(math.hypot(x / self.side_m - 0.8, y / self.side_m - 0.35) / 0.36) ** 2)

    def rate_mm_per_year(self, x: float, y: float) -> float:
        return 0.33 * self.bedrock_m(x, y) * self.fall_m_per_year(x, y)


def write_json(path: Path, features: list[dict[str, object]]) -> None:
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32639"}}
    lines = ",\n".join(json.dumps(feature, separators=(",", ":")) for feature in features)
    path.write_text(f'{{"type":"FeatureCollection","name":"made up","crs":{json.dumps(crs)},"features":[\n{lines}\n]}}\n')


def feature(kind: str, coordinates: object, **properties: object) -> dict[str, object]:
    return {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}


def place(x: float, y: float) -> list[int]:
    return [round(EAST + x), round(NORTH + y)]


def parcels(count: int, across: int, pitch_m: float, chance: random.Random) -> list[dict[str, object]]:
    plots = []
    for index in range(count):
        column, row = index % across, index // across
        x, y, size = column * pitch_m + column // 4 * STREET_M, row * pitch_m + row // 2 * STREET_M, pitch_m - 2
        ring = [place(x, y), place(x + size, y), place(x + size, y + size), place(x, y + size), place(x, y)]
        plots.append(feature("Polygon", [ring], name=f"{row + 1}-{column + 1}", storeys=chance.choice([1, 2, 2, 3, 4, 5])))
    return plots


def write_geotiff(path: Path, rows: list[list[float]], left: float, top: float, pixel_m: float) -> None:
    """Uncompressed 32-bit floats in one strip."""
    cells = b"".join(struct.pack(f"<{len(row)}f", *row) for row in rows)
    short, long, double = 3, 4, 12
    tags: list[tuple[int, int, list[float]]] = [
        (256, long, [len(rows[0])]), (257, long, [len(rows)]), (258, short, [32]), (259, short, [1]), (262, short, [1]), (273, long, [8]),
        (277, short, [1]), (278, long, [len(rows)]), (279, long, [len(cells)]), (339, short, [3]),
        (33550, double, [pixel_m, pixel_m, 0]), (33922, double, [0, 0, 0, left, top, 0]),
        (34735, short, [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, 32639]),
    ]
    entries, extra = b"", b""
    for tag, kind, values in tags:
        packed = struct.pack(f"<{len(values)}{'H' if kind == short else 'I' if kind == long else 'd'}", *values)
        entries += struct.pack("<HHI", tag, kind, len(values))
        entries += packed.ljust(4, b"\0") if len(packed) <= 4 else struct.pack("<I", 8 + len(cells) + len(extra))
        extra += packed if len(packed) > 4 else b""
    directory = struct.pack("<H", len(tags)) + entries + bytes(4)
    path.write_bytes(b"II*\0" + struct.pack("<I", 8 + len(cells) + len(extra)) + cells + extra + directory)


def write_study(folder: Path, plain: Plain, chance: random.Random) -> None:
    side = plain.side_m
    spots = [(0.1, 0.2), (0.5, 0.5), (0.8, 0.35), (0.2, 0.9), (0.9, 0.9), (0.55, 0.05)]
    readings = ["well,year,depth (m)"] + [
        f"P{well + 1},{year},{8 + plain.fall_m_per_year(x * side, y * side) * (year - FIRST_YEAR) + chance.gauss(0, 0.1):.2f}"
        for well, (x, y) in enumerate(spots) for year in range(FIRST_YEAR, LAST_YEAR + 1)]
    (folder / "piezometers.csv").write_text("# Made up.\n" + "\n".join(readings) + "\n")
    text = "# Made up, and written by generate.py: where the wells and boreholes are.\npiezometers:\n"
    for well, (x, y) in enumerate(spots):
        east, north = place(x * side, y * side)
        text += f"- {{name: P{well + 1}, x: {east}, y: {north}, water_depth: {{file: piezometers.csv, where: {{well: P{well + 1}}}}}}}\n"
    text += "boreholes:\n"
    for hole, (x, y) in enumerate([(0.15, 0.5), (0.75, 0.25), (0.7, 0.8)]):
        depth, (east, north) = plain.bedrock_m(x * side, y * side), place(x * side, y * side)
        text += f"""- name: B{hole + 1}
  x: {east}
  y: {north}
  ground:
    layers:
    - {{name: upper sand, thickness_m: {0.42 * depth:.0f}, unit_weight_kn_per_m3: 19.5, aquifer: main, incompressible: true}}
    - name: clay
      thickness_m: {0.38 * depth:.0f}
      unit_weight_kn_per_m3: 18.5
      vertical_permeability_m_per_day: 2e-4
      compression: {{void_ratio: 0.95, compression_index: {0.32 + 0.03 * hole:.2f}, recompression_index: 0.035, preoverburden_kpa: 5}}
    - {{name: gravel, thickness_m: {0.2 * depth:.0f}, unit_weight_kn_per_m3: 21, aquifer: main, incompressible: true}}
    - {{name: rock, bedrock: true}}
"""
    (folder / "wells.yaml").write_text(text)


def main(count: int, folder: Path) -> None:
    chance, across = random.Random(1), math.ceil(math.sqrt(count))
    # A small town gets large plots, so that it still spans the bowl.
    pitch_m = max(PLOT_M, 2400 / across)
    plain = Plain(across * (pitch_m + STREET_M / 2))
    side = plain.side_m
    folder.mkdir(parents=True, exist_ok=True)
    write_json(folder / "parcels.geojson", parcels(count, across, pitch_m, chance))
    write_json(folder / "fissures.geojson", [feature("LineString", [place(0.3 * side + 0.1 * y, y) for y in (0.15 * side, 0.4 * side)])])
    write_json(folder / "plain-edge.geojson", [feature("LineString", [place(-1400, -side), place(-1400, 2 * side)])])

    # Radar loses the farmland of the north-east corner. Its rates count upward, with 1.5 mm/year of noise.
    def seen(x: float, y: float) -> float:
        return math.nan if x + y > 1.75 * side else -plain.rate_mm_per_year(x, y) + chance.gauss(0, 1.5)

    pixels = range(-400, round(side) + 400, 50)
    write_geotiff(folder / "rates.tif", [[seen(x, y) for x in pixels] for y in reversed(pixels)], EAST - 425, NORTH + pixels[-1] + 25, 50)
    soundings = range(-300, round(side) + 300, 150)
    depths = [f"{EAST + x:.0f},{NORTH + y:.0f},{plain.bedrock_m(x, y):.0f}" for y in soundings for x in soundings]
    (folder / "bedrock.csv").write_text("# Made up.\neasting,northing,depth (m)\n" + "\n".join(depths) + "\n")
    write_study(folder, plain, chance)
    study = Path(__file__).with_name("city.yaml")
    if study.resolve() != (folder / "city.yaml").resolve():
        shutil.copy(study, folder)


if __name__ == "__main__":
    if len(sys.argv) != 3 or not sys.argv[1].isdigit() or int(sys.argv[1]) == 0:
        sys.exit(__doc__)
    main(int(sys.argv[1]), Path(sys.argv[2]))

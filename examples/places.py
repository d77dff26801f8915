"""The Python behind places.sdsstub, which own-python.ipynb calls."""

import math

from safeds.data.tabular.containers import Column, Table

EARTH_RADIUS_KM = 6371.0


class Place:
    def __init__(self, name: str, latitude: float, longitude: float) -> None:
        self.name = name
        self.latitude = latitude
        self.longitude = longitude

    def __repr__(self) -> str:
        return f"{self.name} ({self.latitude}, {self.longitude})"

    def distance_to(self, latitude: float, longitude: float) -> float:
        """In km. Over a few hundred of them, the earth is as good as flat."""
        north = math.radians(latitude - self.latitude)
        east = math.radians(longitude - self.longitude) * math.cos(math.radians(self.latitude))
        return EARTH_RADIUS_KM * math.hypot(north, east)


def add_distance(houses: Table, place: Place, column_name: str = "distance") -> Table:
    positions = zip(houses.get_column("latitude"), houses.get_column("longitude"), strict=True)
    return houses.add_columns(Column(column_name, [place.distance_to(*position) for position in positions]))

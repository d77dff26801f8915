"""Polars neither compares nor subtracts datetimes whose time zones differ."""

from typing import Any

from .cell_types import type_of


class TimeZoneError(ValueError):
    pass


def in_one_zone(left: Any, right: Any) -> tuple[Any, Any]:
    """The same moments in UTC, if they are datetimes in different zones. Other operands stay as they are."""
    import polars as pl
    from safeds.data.tabular.containers._cell import _to_polars_expression
    from safeds.data.tabular.containers._lazy_cell import _LazyCell

    if not isinstance(first := type_of(left), pl.Datetime) or not isinstance(second := type_of(right), pl.Datetime):
        return left, right
    zones = {first.time_zone, second.time_zone}
    if len(zones) == 1:
        return left, right
    # One without a zone may be local time or UTC. Only against UTC is that the same.
    if None in zones and "UTC" not in zones:
        zone = first.time_zone or second.time_zone
        raise TimeZoneError(
            f'One datetime is in the time zone "{zone}", and the other in none. '
            f'Give it one, as in `Cell.datetime(2024, 6, 1, timeZone = "{zone}")`.'
        )
    left, right = (_LazyCell(_to_polars_expression(each).dt.convert_time_zone("UTC")) for each in (left, right))
    return left, right

"""Models and transformers: their settings, and whether they are fitted."""

from typing import Any

from ..library.descriptions import class_name_of, settings_of
from ..library.kinds import kinds_of
from .markup import FAINT, LEFT, Bundle, element, table, text_element
from .shortening import clip, code_start

# Enough for the layers of a network, or a few dozen feature names.
MAX_SETTING_LENGTH = 600


def render_model(model: Any) -> Bundle:
    name = class_name_of(model)
    state = "fitted" if model.is_fitted else "not fitted"
    settings = _as_code(settings_of(model))
    learned = _as_code(_learned_by(model))

    call = f"{name}({', '.join(f'{key} = {code}' for key, code in settings.items())})"
    lines = [f"{call}, {state}", *(f"  {key}: {code}" for key, code in learned.items())]
    rows = "".join(
        element("tr", text_element("td", key, LEFT, FAINT) + text_element("td", code, LEFT))
        for key, code in {**settings, **learned}.items()
    )
    title = element("div", f"{text_element('b', name)} {text_element('span', state, FAINT)}", "margin:4px 0")
    return {"text/plain": "\n".join(lines), "text/html": element("div", title + (table("", rows) if rows else ""))}


def _learned_by(model: Any) -> dict[str, object]:
    if not model.is_fitted:
        return {}
    kinds = kinds_of(model)
    if "SupervisedModel" in kinds:
        return {"features": model.get_feature_names(), "target": model.get_target_name()}
    if "ArimaRegressor" in kinds:
        return {"order (p, d, q)": model._order}
    # Baseline models know their columns themselves, and networks through their input conversion.
    state = vars(getattr(model, "_input_conversion", model))
    return {"features": state["_feature_names"], "target": state["_target_name"]} if "_target_name" in state else {}


def _as_code(values: dict[str, object]) -> dict[str, str]:
    return {key: clip(code_start(value, MAX_SETTING_LENGTH), MAX_SETTING_LENGTH) for key, value in values.items()}

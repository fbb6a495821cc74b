"""Water loss and its results over temperature and humidity (Childs 2009, Figures 8 to 12)."""

import numpy as np
from matplotlib.figure import Figure

from deterministic.closed_forms.water_loss_integral import WaterLoss
from glossina.biology.water_loss_rates import WATER_BALANCE


def surfaces(pupae: WaterLoss) -> Figure:
    degrees, humidity = np.linspace(16, 32, 17), np.linspace(0, 100, 26)
    female, male = (
        np.array([[pupae.loss_mg(t, h, male) for t in degrees] for h in humidity])
        for male in (False, True)
    )
    panels = {"Water lost by a female (mg)": female}
    if WATER_BALANCE[pupae.species].emergence:
        females, males = (np.vectorize(pupae.emergence)(loss) for loss in (female, male))
        days = np.array([pupae.days(t)[-1] for t in degrees])
        # Where hardly any emerge, ratios and rates grow without bound and say nothing.
        rare = females < 0.01
        panels["Females that emerge (%)"] = 100 * females
        panels["Daily mortality (%)"] = np.ma.array(
            -100 * np.log(females + 1e-300) / days, mask=rare
        )
        panels["Females for each male"] = np.ma.array(females / (males + 1e-300), mask=rare)
    figure = Figure(figsize=(6.6, 5.6 if len(panels) > 1 else 4), layout="constrained")
    side = 2 if len(panels) > 1 else 1
    for axes, (title, values) in zip(
        figure.subplots(side, side, squeeze=False).flat, panels.items(), strict=True
    ):
        figure.colorbar(axes.contourf(degrees, humidity, values, 10, cmap="viridis"))
        axes.set(xlabel="Temperature (°C)", ylabel="Humidity (%)")
        axes.set_title(title, fontsize=10)
    figure.suptitle(f"G. {pupae.species}", style="italic")
    return figure

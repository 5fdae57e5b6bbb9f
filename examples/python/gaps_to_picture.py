"""From a frame with gaps to a tested, repaired and plotted matrix. Needs pandas and the extra `plot`.

The returns are made up. The picture is saved as gaps_to_picture.png in the current folder.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import corrshim

# Each asset's exposure to the market and to the price of oil, and the weeks in which it was listed.
assets = {
    "Bank": (1.6, 0.0, range(150)),
    "Insurer": (1.4, 0.0, range(150)),
    "Broker": (1.8, 0.2, range(45)),
    "Gold": (-0.3, 0.1, range(150)),
    "Airline": (0.8, -1.5, range(30, 150)),
    "Oil": (0.6, 1.7, range(150)),
    "Pipeline": (0.5, 1.4, range(70)),
    "Driller": (0.7, 1.9, range(55, 150)),
}
random = np.random.RandomState(3)
market, oil = random.normal(size=(2, 150))
returns = pd.DataFrame(
    {
        name: pd.Series(a * market + b * oil + 0.6 * random.normal(size=150)).iloc[weeks]
        for name, (a, b, weeks) in assets.items()
    }
)

test = corrshim.corr_test(returns, missing="pairwise", min_periods=10, adjust="holm")
print(test)

# Broker and Driller share no week. With a weight of 0, the other pairs decide their correlation.
repaired = corrshim.nearest_corr(test.r, weights=test.r.notna(), min_eigenvalue=0.01)
print(f"Repaired at distance {repaired.distance:.3f}")
print(f"Broker and Driller: {repaired.matrix.loc['Broker', 'Driller']:.2f}")

figure = Figure(figsize=(11, 5.6), layout="constrained")
left, right = figure.subplots(1, 2)
corrshim.plot(test, ax=left).set_title("Tested")
corrshim.plot(repaired, ax=right).set_title("Repaired")
figure.savefig("gaps_to_picture.png")

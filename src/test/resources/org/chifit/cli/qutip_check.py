"""QuTiP's side of QutipTest: makes data, waits for chifit, and compares what it wrote."""

import itertools
import json
import sys
import warnings
from pathlib import Path

import numpy as np

warnings.simplefilter("ignore")
import qutip as qt  # noqa: E402 - its import warns

PAULIS = dict(I=qt.qeye(2), X=qt.sigmax(), Y=qt.sigmay(), Z=qt.sigmaz())
ZERO, ONE = qt.basis(2, 0), qt.basis(2, 1)
KETS = {"Z+": ZERO, "Z-": ONE, "X+": (ZERO + ONE).unit(), "Y+": (ZERO + 1j * ONE).unit()}


def pauli(label: str) -> qt.Qobj:
    return qt.tensor([PAULIS[letter] for letter in label])


def same(name: str, ours: np.ndarray, theirs: qt.Qobj | np.ndarray) -> None:
    error = np.abs(ours - (theirs.full() if isinstance(theirs, qt.Qobj) else theirs)).max()
    print(name, "agrees" if error < 1e-10 else f"differs by {error}")


# A complex gate with no symmetry between its qubits, and then damping of the first.
gate = (
    -1j * (0.7 * pauli("XZ") + 0.4 * pauli("YI") + 0.3 * pauli("ZY") + 0.2 * pauli("IX"))
).expm()
damping = [qt.Qobj([[1, 0], [0, 0.8]]), qt.Qobj([[0, 0.6], [0, 0]])]
kraus = [qt.tensor(k, qt.qeye(2)) * gate for k in damping]
channel = sum(qt.sprepost(k, k.dag()) for k in kraus)

np.save("gate.npy", gate.full())
with open("data.csv", "w") as data:
    print("input,observable,value", file=data)
    for first, second in itertools.product(KETS, repeat=2):
        rho = qt.ket2dm(qt.tensor(KETS[first], KETS[second]))
        after = sum(k * rho * k.dag() for k in kraus)
        for label in map("".join, itertools.product("IXYZ", repeat=2)):
            print(f"{first}{second},{label},{(pauli(label) * after).tr().real:.17g}", file=data)

print("ready", flush=True)
sys.stdin.readline()

stored = json.loads(Path("chi.json").read_text())["matrix"]
same("chi.json", np.array(stored["re"]) + 1j * np.array(stored["im"]), qt.to_chi(channel))
same("chi.csv", np.loadtxt("chi.csv", complex, delimiter=","), qt.to_chi(channel))
same("chi.npy", np.load("chi.npy"), qt.to_chi(channel))
same("error.npy", np.load("error.npy"), qt.to_chi(qt.to_super(gate.dag()) * channel))
same("choi.npy", np.load("choi.npy"), qt.to_choi(channel))
same("kraus.npy", sum(np.kron(k.conj(), k) for k in np.load("kraus.npy")), channel)
same("qpt", np.load("own.npy").T, qt.qpt(channel, [list(PAULIS.values())] * 2))

# The function has had three names.
names = ["to_superpauli", "_to_superpauli", "_super_to_superpauli"]
module = sys.modules[qt.to_chi.__module__]
to_pauli = next(getattr(module, name) for name in names if hasattr(module, name))
same("ptm.npy", np.load("ptm.npy"), to_pauli(channel))

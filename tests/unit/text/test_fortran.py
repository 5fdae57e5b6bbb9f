import math
import random
import shutil
import struct
import subprocess

import pytest

from corrshim._text import fortran

READ_AND_WRITE = """
program edit
  implicit none
  character(40) :: form
  integer(8) :: bits
  integer :: status
  do
    read (*, *, iostat=status) form, bits
    if (status /= 0) exit
    if (form(2:2) == 'I') then
      write (*, form) int(transfer(bits, 1d0), 8)
    else
      write (*, form) transfer(bits, 1d0)
    end if
  end do
end program
"""
REAL_FORMS = """F8.4 F11.4 F8.2 F5.4 F6.4 F4.4 F3.0 F2.0 F1.0 F2.1 F9.0 F7.1 F40.20 2PF12.3 -2PF12.3 1P,F8.2
    E12.4 E10.4 E9.4 E8.4 1PE13.4 1PE10.4 1PE9.4 1PE8.0 3PE14.4 5PE14.4 -2PE14.5 E14.4E3 E12.4E1 1PE25.16E3
    D12.4 1PD15.6 ES12.4 ES9.0 ES10.4 ES9.4 2PES14.4E4 EN14.3 EN12.0 EN15.4E3 EN10.3
    G12.4 1PG12.4 G14.6E3 G9.4 G10.4 G8.1 G25.15 G5.1 G4.1""".split()  # noqa: SIM905
EDGES = [
    0.0,
    0.5,
    1.5,
    2.5,
    0.125,
    1.0,
    0.1,
    0.001,
    1e-5,
    0.09999,
    0.099999,
    0.99996,
    9.99996,
    999.9996,
    1000.0,
]
EDGES += [
    9999.4,
    9999.6,
    9999.9999,
    1e99,
    9.99999e99,
    1e100,
    1e-99,
    1e-100,
    1e-101,
    1.7e308,
    5e-324,
    math.inf,
]


@pytest.mark.skipif(not shutil.which("gfortran"), reason="needs gfortran")
def test_agrees_with_gfortran(tmp_path):
    generator = random.Random(1)
    sizes = EDGES + [generator.random() * 10.0 ** generator.randint(-8, 9) for _ in range(150)]
    reals = [math.nan, *sizes, *(-size for size in sizes)]
    cases = [(form, value) for form in REAL_FORMS for value in reals]
    integers = [0, 1, -1, 42, -42, 999, -999, 1000, 2**40]
    cases += [(form, value) for form in ["I1", "I3", "I4", "I6.4", "I3.0", "I15"] for value in integers]
    (tmp_path / "edit.f90").write_text(READ_AND_WRITE)
    subprocess.run(["gfortran", "-Wall", "-Wextra", "-Werror", "edit.f90"], cwd=tmp_path, check=True)
    feed = "".join(f"'({form})' {struct.unpack('q', struct.pack('d', value))[0]}\n" for form, value in cases)
    run = subprocess.run([tmp_path / "a.out"], input=feed, capture_output=True, text=True, check=True)
    differences = [
        (form, value, expected, ours)
        for (form, value), expected in zip(cases, run.stdout.splitlines(), strict=True)
        if (ours := fortran.parse(form).format(value)) != expected
    ]
    assert differences == []


@pytest.mark.parametrize("form", ["1PE12.4", "1p,e12.4", " ( 1P, E12.4 ) ", "(1P,5E12.4)", "((+1PE12.4))"])
def test_spellings_of_one_descriptor(form):
    assert fortran.parse(form).format(-0.83205) == " -8.3205E-01"


@pytest.mark.parametrize(
    "form",
    [
        *["", "F8", "F0.2", "A8", "F8.2,F8.2", "(F8.2", "F8.2E2", "E12.0", "G12.0", "6PE12.4", "-4PE12.4"],
        *["F99999999999.2", "F8.2\n", "%8.2f", "F\xb2.1"],
    ],
)
def test_refuses_what_is_not_one_usable_descriptor(form):
    with pytest.raises(fortran.DescriptorError):
        fortran.parse(form)

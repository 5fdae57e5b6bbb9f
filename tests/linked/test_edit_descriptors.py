"""Our Fortran edit descriptors print what gfortran's do."""

import math
import random
import struct

import toolchain
from corrshim._platform import system
from corrshim._text import fortran

READ_AND_WRITE = """
program edit
  implicit none
  character(40) :: form
  integer(8) :: bits
  integer :: status
  open (10, file='cases', status='old')
  do
    read (10, *, iostat=status) form, bits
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
    *[0.0, 0.5, 1.5, 2.5, 0.125, 1.0, 0.1, 0.001, 1e-5, 0.09999, 0.099999, 0.99996, 9.99996, 999.9996],
    *[1000.0, 9999.4, 9999.6, 9999.9999, 1e99, 9.99999e99, 1e100, 1e-99, 1e-100, 1e-101, 1.7e308, 5e-324],
    math.inf,
]


def test_agrees_with_gfortran(tmp_path):
    generator = random.Random(1)
    sizes = EDGES + [generator.random() * 10.0 ** generator.randint(-8, 9) for _ in range(150)]
    reals = [math.nan, *sizes, *(-size for size in sizes)]
    cases = [(form, value) for form in REAL_FORMS for value in reals]
    integers = [0, 1, -1, 42, -42, 999, -999, 1000, 2**40]
    cases += [(form, value) for form in ["I1", "I3", "I4", "I6.4", "I3.0", "I15"] for value in integers]
    lines = (f"'({form})' {struct.unpack('q', struct.pack('d', value))[0]}\n" for form, value in cases)
    (tmp_path / "cases").write_text("".join(lines))
    (tmp_path / "edit.f90").write_text(READ_AND_WRITE)
    flags = ["-o", "edit.exe", *system.linking().program_flags]
    # Not FC: the standard leaves some of this output to the compiler, and we follow gfortran.
    toolchain.run(
        toolchain.tool("gfortran"), *toolchain.WARNINGS, "edit.f90", *flags, cwd=tmp_path
    ).succeeded()
    printed = toolchain.run(tmp_path / "edit.exe", cwd=tmp_path).clean()
    differences = [
        (form, value, expected, ours)
        for (form, value), expected in zip(cases, printed.splitlines(), strict=True)
        if (ours := fortran.parse(form).format(value)) != expected
    ]
    assert differences == []

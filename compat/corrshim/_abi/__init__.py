"""How a vendor's routine is declared, and how the arguments of a call reach its body.

Start with `declaration.Routine`, and then `call.Call.run`.
`from_c` and `from_python` are the two kinds of caller.
"""

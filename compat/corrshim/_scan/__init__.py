"""`corrshim scan`: which vendor routines a program uses, and whether we have them.

Start at `scanner.scan`. It works as a linker does: it collects the symbols that the program's files define
and those that they need, and looks up the rest in what corrshim supplies.

    command             the command line
    scanner             runs the readers, and gives each needed symbol its status
    findings            what the readers fill in, and the report prints
    report              the text and the JSON
    files               finds the files and reads their text
    coverage            the routines, modules and headers that corrshim supplies
    names               the names of the vendors, the compiler, BLAS and LAPACK
    jobs                IMSL's Fortran names, and the open code that does the job of a routine that we lack
    c, binaries         the readers of C and C++, and of compiled code
      formats             what kind of binary a file is, and how it spells a symbol
    fortran             the reader of Fortran, which rests on three steps:
      fortran_statements  from text to statements
      fortran_parser      from statements to scopes
      fortran_scopes      from a name in a scope to what it means
    check, gfortran     `--check`: compares the calls' argument types, as gfortran tells them, with ours
    stubs               `--stubs`

The readers are hand-written, and run no preprocessor. They must take old code that compilers refuse without
the right flags, and a million lines in seconds.
"""

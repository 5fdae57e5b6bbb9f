"""`corrshim scan`: which vendor routines a program uses, and whether we have them."""
